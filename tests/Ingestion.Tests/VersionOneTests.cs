using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using GraphSieve.Cluster.V1;
using GraphSieve.V1;
using static GraphSieve.Ingestion.Tests.Shorthand;

namespace GraphSieve.Ingestion.Tests;

/// <summary>Users have stores like this one. Its SQL and its bytes must never be edited: every release must open it.</summary>
public partial class VersionOneTests
{
    private const string Molecules =
        "smiles,mass,safe,note\n[13CH3][O-],32.5,true,salt\nC1CC1,42,false,ring\nC,16,true,gone\n";

    private const string Sql = """
        CREATE TABLE graphsieve_format (version BIGINT NOT NULL);
        CREATE TABLE collections (
            number INTEGER PRIMARY KEY, uid TEXT NOT NULL, name TEXT NOT NULL UNIQUE, kind BIGINT NOT NULL,
            settings BLOB NOT NULL, revision BIGINT NOT NULL, stamp BIGINT NOT NULL, sequence BIGINT NOT NULL,
            record_count BIGINT NOT NULL);
        CREATE TABLE records (
            place INTEGER PRIMARY KEY, collection BIGINT NOT NULL, id TEXT NOT NULL, origin BIGINT NOT NULL, body BLOB,
            UNIQUE (collection, id));
        CREATE INDEX tombstones ON records (place) WHERE body IS NULL;
        CREATE TABLE revisions (
            place INTEGER PRIMARY KEY, collection BIGINT NOT NULL, stamp BIGINT NOT NULL, sequence BIGINT NOT NULL,
            written_at BIGINT NOT NULL, request_id TEXT, progress BIGINT NOT NULL, fingerprint BIGINT NOT NULL,
            reply BLOB NOT NULL);
        CREATE INDEX requests ON revisions (collection, request_id, progress) WHERE request_id IS NOT NULL;
        CREATE TABLE numberings (
            collection BIGINT NOT NULL, prefix TEXT NOT NULL, origin BIGINT NOT NULL, PRIMARY KEY (collection, prefix));

        INSERT INTO graphsieve_format VALUES (1);
        INSERT INTO collections VALUES
            (2, '6ad76067591641f9ad625e30c80bd9c0', 'c', 2, X'0A047363616E', 3, 1781111370249776665, 4, 2),
            (3, '88a47d688ea44592bb572c046408567a', 'graphs', 1, X'', 1, 3777096664464419417, 1, 1),
            (4, '92b532a876d8450b8c4bc679299254cc', 'patterns', 3, X'', 1, 3897403551605934953, 1, 1);
        INSERT INTO records VALUES
            (2199023255553, 2, '1', 6434875163665462727, X'
                0102010B5B31334348335D5B4F2D5D0402010143014F000101310D00000300030104000000000000FF00000001010000
                000003046D61737301000000000040404004736166650201046E6F7465000473616C74'),
            (2199023255554, 2, '2', 6434875163665462727, X'
                010201054331434331040303014301430143010101310302013101020131000000020002020401030200000000020002
                02040103020000000002000202040103020003046D61737301000000000000454004736166650200046E6F7465000472696E67'),
            (2199023255556, 2, '3', 0, NULL),
            (3298534883329, 3, 'w', 0, X'010100000B0201014102C38400010178000000000000F83F000000000000F8FF000000000000D03F050900'),
            (4398046511105, 4, 'ketone', 0, X'010303085B23363B525D3D4F0002010143014F0001013200');
        INSERT INTO revisions VALUES
            (2199023255553, 2, 2331376918921304108, 0, 1797760523, NULL, 0, 0, X''),
            (2199023255554, 2, 7799773662110690142, 3, 1797760525, NULL, 0, 0, X''),
            (2199023255555, 2, 1781111370249776665, 4, 1797760528, NULL, 0, 0, X''),
            (3298534883329, 3, 3777096664464419417, 1, 1797760530, NULL, 0, 0, X''),
            (4398046511105, 4, 3897403551605934953, 1, 1797760531, NULL, 0, 0, X'');
        INSERT INTO numberings VALUES (2, '', 6434875163665462727);
        """;

    [Theory, OnSqlite, OnPostgres]
    public async Task Its_collections_and_records_read_as_they_were_written(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await OpenAsync(site, backend);

        var collection = await service.DescribeAsync();
        var molecules = await service.ListAsync();

        Assert.Equal((CollectionKind.Molecules, 3, 2), (collection.Kind, collection.Revision, collection.RecordCount));
        Assert.Equal(["scan"], collection.Settings.Engines);
        Assert.Equal(["1", "2"], molecules.Select(record => record.Id));
        AssertIs(molecules[0], """
            { "id": "1", "text": "[13CH3][O-]", "format": "FORMAT_SMILES",
              "graph": {
                "vertices": [
                  { "label": "C", "atom": { "isotope": 13, "hydrogens": 3 } }, { "label": "O", "atom": { "charge": -1 } } ],
                "edges": [ { "target": 1, "label": "1" } ] },
              "properties": { "mass": { "number": 32.5 }, "safe": { "flag": true }, "note": { "text": "salt" } } }
            """);
        AssertIs(Assert.Single(await service.ListAsync(collection: "graphs")), """
            { "id": "w",
              "graph": {
                "vertices": [ { "label": "A", "weight": 1.5, "number": "5" }, { "label": "Ä", "number": "9" } ],
                "edges": [ { "target": 1, "label": "x", "weight": 0.25 } ] } }
            """);
        AssertIs(Assert.Single(await service.ListAsync(collection: "patterns")), """
            { "id": "ketone", "text": "[#6;R]=O", "format": "FORMAT_SMARTS",
              "graph": { "vertices": [ { "label": "C" }, { "label": "O" } ], "edges": [ { "target": 1, "label": "2" } ] } }
            """);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task What_only_searches_read_of_a_molecule_is_kept(Backend backend)
    {
        await using var site = new Site(backend);
        await using var session = await (await OpenAsync(site, backend)).Store.ReadAsync(default);

        var ring = (await session.FindRecordAsync(2, "2"))!.Decode().Graph;

        var carbon = new Graphs.Atom
        {
            Hydrogens = 2,
            TotalHydrogens = 2,
            Degree = 2,
            Valence = 4,
            Rings = 1,
            SmallestRing = 3,
            RingBonds = 2,
        };
        Assert.Equal([carbon, carbon, carbon], ring.Atoms!);
        Assert.Equal([true, true, true], ring.Edges.Select(edge => edge.InRing));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task It_takes_writes_and_knows_its_earlier_files_and_followers(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await OpenAsync(site, backend);
        string content = Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes($"m.csv/{Molecules}")));
        var cursor = new Cursor { CollectionUid = "6ad76067591641f9ad625e30c80bd9c0", Position = "2:7799773662110690142" };

        var round = await new StoreFeed(service.Store).FollowAsync(new() { Cursors = { cursor } }, default).Take(2).ToListAsync();
        var summary = (await service.ImportAsync(Header("m.csv", content: content), Chunk(Molecules)))[^1].Summary;

        Assert.Equal(new Change { Sequence = 4, Id = "3" }, Assert.Single(round[1].Changes.Changes_));
        Assert.Equal((4, 2, 3), (summary.Revision, summary.Replaced, summary.Collection.RecordCount));
    }

    /// <summary>Writes the store as the release of version 1 left it.</summary>
    internal static void Create(Site site, Backend backend)
    {
        string sql = Bytes().Replace(Sql, literal =>
        {
            string hex = string.Concat(literal.Groups[1].Value.Where(char.IsAsciiHexDigit));
            return backend == Backend.Sqlite ? $"X'{hex}'" : $@"'\x{hex}'";
        });
        site.Execute(backend == Backend.Sqlite
            ? sql
            : new StringBuilder(sql).Replace("INTEGER", "BIGINT").Replace("TEXT", "TEXT COLLATE \"C\"").Replace("BLOB", "BYTEA")
                .ToString());
    }

    private static Task<Service> OpenAsync(Site site, Backend backend)
    {
        Create(site, backend);
        return site.StartAsync();
    }

    private static void AssertIs(V1.Record record, string json) => Assert.Equal(V1.Record.Parser.ParseJson(json), record);

    [GeneratedRegex("X'([^']*)'")]
    private static partial Regex Bytes();
}
