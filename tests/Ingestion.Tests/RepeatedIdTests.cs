using GraphSieve.V1;
using static GraphSieve.Ingestion.Tests.Shorthand;

namespace GraphSieve.Ingestion.Tests;

public class RepeatedIdTests
{
    [Theory, OnSqlite, OnPostgres]
    public async Task Keeping_loses_no_record_and_adds_no_file_twice(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync();
        await service.ImportAsync(Header(), Batch("a=Earlier"));
        ImportRequest[] files =
        [
            Choosing(RepeatedIds.Keep), Chunk("t # a\nv 0 X\nt # a\nv 0 X\nt # b\nv 0 Y\n"),
            Header(), Batch("b=Y b=Z"),
        ];

        var first = (await service.ImportAsync(files))[^1].Summary;
        var again = (await service.ImportAsync(files))[^1].Summary;

        Assert.Equal("a=Earlier a~2=X a~3=X b=Y b~2=Y b~3=Z", await service.ContentsAsync());
        Assert.Equal((0, 5, 0), (first.Replaced, again.Replaced, again.ReplacedByDifferentStructure));
        Assert.Equal(6, again.Collection.RecordCount);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Keeping_many_records_of_one_id_twice_adds_each_once(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync();
        var records = Batch(Enumerable.Range(0, 300).Select(index => Dot(index % 2 == 0 ? "a" : $"n{index}", $"L{index % 7}")));

        await service.ImportAsync(Choosing(RepeatedIds.Keep), records);
        string contents = await service.ContentsAsync();
        await service.ImportAsync(Choosing(RepeatedIds.Keep), records);

        Assert.Equal((300, contents), ((await service.DescribeAsync()).RecordCount, await service.ContentsAsync()));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Replacing_counts_the_different_structures_in_the_file_and_in_the_collection(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync();
        await service.ImportAsync(Header("a.smi"), Chunk("CCO same\nCCN other\n"));

        var summary = (await service.ImportAsync(Header("b.smi"), Chunk("OCC same\nCCS other\nC new\nN new\n")))[^1].Summary;

        Assert.Equal((3, 2), (summary.Replaced, summary.ReplacedByDifferentStructure));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Refusing_keeps_the_first_record_of_each_id(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync();
        await service.ImportAsync(Header(), Batch("a=X same=X"));

        var replies = await service.ImportAsync(
            Choosing(RepeatedIds.Refuse), Chunk("t # a\nv 0 Y\nt # b\nv 0 Y\nt # b\nv 0 Z\nt # same\nv 0 X\n"));

        Assert.Equal([1L, 5], replies.SelectMany(reply => reply.Refused).Select(notice => notice.Line).Order());
        Assert.Equal((2, 2), (replies[^1].Summary.Imported, replies[^1].Summary.Refused));
        await RefusedAsync("INVALID_ARGUMENT", service.ImportAsync(Choosing(RepeatedIds.Refuse), Batch("a=Z")));
        await RefusedAsync("INVALID_ARGUMENT", service.ImportAsync(Choosing(RepeatedIds.Refuse, true), Batch("c=Z a=Z")));
        Assert.Equal("a=X b=Y same=X", await service.ContentsAsync());
    }

    [Theory]
    [InlineData(false, 9)]
    [InlineData(true, 5)]
    public async Task Warnings_are_totalled_and_cut_short_only_on_request(bool summarize, int sent)
    {
        await using var site = new Site(Backend.Sqlite);
        var service = await site.StartAsync();
        var header = Header();
        header.Header.SummarizeWarnings = summarize;

        var replies = await service.ImportAsync(header, Chunk(string.Concat(Enumerable.Repeat("t # a\nv 0 X\n", 10))));

        Assert.Equal(sent, replies.Sum(reply => reply.Warnings.Count));
        Assert.Equal((9, 9), (replies[^1].Summary.Warnings, Assert.Single(replies[^1].Summary.WarningTotals).Count));
    }

    private static ImportRequest Choosing(RepeatedIds choice, bool strict = false) =>
        new() { Header = new ImportHeader { Collection = "c", RepeatedIds = choice, Strict = strict } };
}
