# Builds each image as a target: docker build --target gateway --tag graphsieve/gateway:0.2.0 .

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS source
WORKDIR /source
COPY . .
# This checks the packages against the lock files, which a precompiling build does not read.
RUN dotnet restore cli --locked-mode

FROM mcr.microsoft.com/dotnet/aspnet:10.0 AS runtime
RUN install -d -o 1654 -g 1654 /data
USER 1654
WORKDIR /app
ENV GRAPHSIEVE_HOST=0.0.0.0 GRAPHSIEVE_PORT=5300 GRAPHSIEVE_HTTP_PORT=5301 GRAPHSIEVE_DATA=/data
EXPOSE 5300 5301

FROM source AS build-gateway
# Node bundles the web page, without which the image must not be made.
COPY --from=node:22-bookworm-slim /usr/local /usr/local
RUN dotnet publish gateway --output /app -p:Precompile=true -p:GraphSieveRequirePage=true

FROM runtime AS gateway
COPY --from=build-gateway /app .
ENTRYPOINT ["dotnet", "GraphSieve.Gateway.dll"]

FROM source AS build-ingestion
RUN dotnet publish services/Ingestion --output /app -p:Precompile=true

FROM runtime AS ingestion
COPY --from=build-ingestion /app .
ENTRYPOINT ["dotnet", "GraphSieve.Ingestion.dll"]

FROM source AS build-subgraph
RUN dotnet publish services/Subgraph --output /app -p:Precompile=true

FROM runtime AS subgraph
COPY --from=build-subgraph /app .
ENTRYPOINT ["dotnet", "GraphSieve.Subgraph.dll"]

FROM source AS build-similarity
RUN dotnet publish services/Similarity --output /app -p:Precompile=true

FROM runtime AS similarity
COPY --from=build-similarity /app .
ENTRYPOINT ["dotnet", "GraphSieve.Similarity.dll"]

FROM source AS build-superimposed
RUN dotnet publish services/Superimposed --output /app -p:Precompile=true

FROM runtime AS superimposed
COPY --from=build-superimposed /app .
ENTRYPOINT ["dotnet", "GraphSieve.Superimposed.dll"]

FROM source AS build-supergraph
RUN dotnet publish services/Supergraph --output /app -p:Precompile=true

FROM runtime AS supergraph
COPY --from=build-supergraph /app .
ENTRYPOINT ["dotnet", "GraphSieve.Supergraph.dll"]
