using GraphSieve.Hosting;
using GraphSieve.Search;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Cli;

/// <summary>Refuses index settings that no family knows. In a cluster, the gateway does.</summary>
internal sealed class SettingsCheckPart : IServerPart
{
    public void Register(WebApplicationBuilder builder) => builder.Services.AddSingleton<ISettingsCheck, AllFamilies>();

    public void Map(WebApplication app)
    {
    }

    private sealed class AllFamilies(IEnumerable<SearchFamily> families) : ISettingsCheck
    {
        public void Check(V1.CollectionSettings settings) =>
            ISettingsCheck.RequireKnown(settings.IndexSettings.Keys, KnownSettings.Check(families, settings.IndexSettings));
    }
}
