using static GraphSieve.Ingestion.Tests.Shorthand;

namespace GraphSieve.Ingestion.Tests;

/// <summary>Another replica holds a collection's lock on PostgreSQL, as it does through a strict import.</summary>
public class LockTests
{
    [Theory, OnPostgres]
    public async Task Waiting_writers_leave_connections_for_reads_and_for_other_collections(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync($"{site.ConnectionString};Maximum Pool Size=4;Timeout=15");
        await service.CreateAsync();
        await using var other = new PostgresStore(site.ConnectionString);
        Task[] puts;

        await using (await CollectionWrite.BeginAsync(other, "c", create: false, default))
        {
            puts = [.. Enumerable.Range(0, 30).Select(index => service.PutAsync($"{index}=X"))];
            while (site.Execute("SELECT 1 FROM pg_locks WHERE NOT granted") is null && !puts[0].IsCompleted)
                await Task.Delay(20);
            await service.CreateAsync("free");
            Assert.Equal((0, null), ((await service.DescribeAsync()).RecordCount, await service.WhyNotReadyAsync()));
            Assert.DoesNotContain(puts, put => put.IsCompleted);
        }

        await Task.WhenAll(puts);
        Assert.Equal(30, (await service.DescribeAsync()).RecordCount);
    }

    [Theory, OnPostgres]
    public async Task A_wait_that_runs_out_is_reported_as_a_lock_and_not_as_an_outage(Backend backend)
    {
        await using var site = new Site(backend);
        await (await site.StartAsync()).CreateAsync();
        var service = await site.StartAsync($"{site.ConnectionString};Command Timeout=3");
        await using var other = new PostgresStore(site.ConnectionString);

        await using (await CollectionWrite.BeginAsync(other, "c", create: false, default))
        {
            // One waits in the database, and the others behind it in the process.
            var problems = await Task.WhenAll("abc".Select(id => RefusedAsync("LOCK_TIMEOUT", service.PutAsync($"{id}=X"))));
            Assert.All(problems, problem => Assert.Contains("'c' was still locked", problem.Message, StringComparison.Ordinal));
        }

        Assert.Equal(2, (await service.PutAsync("a=X")).Revision);
    }
}
