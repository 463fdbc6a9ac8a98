using GraphSieve.Hosting;
using Npgsql;

namespace GraphSieve.Ingestion;

/// <summary>Reads the <c>--store</c> setting: Npgsql's keywords, or the URL that hosted databases hand out.</summary>
internal static class PostgresAddress
{
    // Dropping a large collection, or waiting behind a large strict import, outlasts Npgsql's default of 30 seconds. Three
    // pools, as during a rollout of two replicas, fit in PostgreSQL's default of 100 connections. Sessions change settings only
    // for their own transaction, so connections need no reset.
    private const string Defaults = "Application Name=GraphSieve;Timeout=5;Command Timeout=120;GSS Encryption Mode=Disable;"
        + "Maximum Pool Size=30;No Reset On Close=true;Host Recheck Seconds=1;";

    public static NpgsqlDataSource Open(string setting)
    {
        try
        {
            var keywords = new NpgsqlConnectionStringBuilder(Defaults + (PostgresUrl.IsUrl(setting) ? "" : setting));
            if (PostgresUrl.IsUrl(setting))
                PostgresUrl.Read(setting, keywords);

            // Npgsql refuses this choice for one host. Of several, only the primary has every write.
            if (keywords.Host?.Contains(',', StringComparison.Ordinal) != true)
                keywords.Remove("Target Session Attributes");
            else if (keywords.TargetSessionAttributes is null or "any")
                keywords.TargetSessionAttributes = "primary";
            return NpgsqlDataSource.Create(keywords);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // The parser's own message may quote the password.
            throw Settings.Invalid(
                "store",
                "must be a PostgreSQL connection string, as Host=HOST;Username=USER;Password=SECRET;Database=NAME " +
                "or a postgresql:// URL");
        }
    }

    /// <summary>Whether the error is one with which Npgsql refuses a keyword or its value.</summary>
    public static bool IsRefusal(Exception error) =>
        error is ArgumentException or FormatException or KeyNotFoundException or OverflowException or NotSupportedException;
}
