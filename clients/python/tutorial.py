# %% [markdown]
# # GraphSieve from Python
#
# Each `# %%` starts a cell, so VS Code, Spyder and Jupytext open this file as a notebook. It also runs as a script. It needs
# pandas, RDKit, NetworkX and the `graphsieve` program, and writes two files to the current folder.
#
# `local` starts a private server with 200 well-known molecules. For a running one, use `graphsieve.connect(address)`.

# %%
import networkx
import pandas
from rdkit import Chem

import graphsieve

server = graphsieve.local(sample=True)
drugs = server["sample"]

# %% [markdown]
# ## Substructures
# As the last line of a cell, `lactams` shows its hits drawn, with the match highlighted.

# %%
lactams = drugs.subgraph("O=C1CCN1")
lactams

# %%
pyridines = drugs.subgraph("c1ccncc1", without=["F", "Cl"], sort="mol.weight", columns=["class", "mol.weight"])
print(pyridines.to_pandas().head())
pyridines.save("pyridines.sdf")

# %% [markdown]
# ## Similar molecules
# A query may be text, an RDKit molecule, a NetworkX graph or a stored record.

# %%
caffeine = Chem.MolFromSmiles("Cn1cnc2c1c(=O)n(C)c(=O)n2C")
for hit in drugs.similar(caffeine, measure="tanimoto", top=3):
    print(f"{hit.id}: {hit.similarity:.2f}")

# %% [markdown]
# ## Your own molecules
# `load` takes a DataFrame or the path of a file. Columns besides the structure and the id become properties.

# %%
frame = pandas.DataFrame({
    "id": ["GS-1", "GS-2", "GS-3"],
    "smiles": ["CC(=O)Oc1ccccc1C(=O)[O-].[Na+]", "O=Cc1ccncc1", "ClC(=O)c1ccccc1"],
    "ic50": [12.5, 0.8, 40.0],
})
ours = server.load("ours", frame)
print(ours.records(where="ic50 < 20").to_pandas())

# %% [markdown]
# Which of them are known drugs, once salts are stripped? And which have a reactive group?

# %%
print(server.union(ours, drugs).duplicates(parent=True, shared=True).to_pandas())

patterns = {"aldehyde": "[#6][CX3H1]=O", "acyl halide": "[CX3](=O)[F,Cl,Br,I]"}
alerts = server.load("alerts", patterns, format="smarts", strict=True)
screening = alerts.screen(frame)
print(screening.alerts)
screening.clean.save("clean.csv")

# %% [markdown]
# ## Many queries, and plain graphs

# %%
print(drugs.subgraph_batch({"phenol": "c[OH]", "nitrile": "C#N"}, query_format="smarts", count_only=True).counts())

shapes = server.load("shapes", {"ring": networkx.cycle_graph(5), "wheel": networkx.wheel_graph(5)})
for hit in shapes.subgraph(networkx.cycle_graph(3), mappings=True):
    print(f"a triangle in {hit.id}: {hit.mapping}")

# %% [markdown]
# ## Errors
# Each has a stable `reason`.

# %%
try:
    drugs.subgraph("c1ccccc1", sort="mol.wieght")
except graphsieve.GraphSieveError as error:
    print(error.reason, error.message)

# %%
server.close()
