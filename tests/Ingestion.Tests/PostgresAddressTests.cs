using GraphSieve.Graphs;
using Npgsql;

namespace GraphSieve.Ingestion.Tests;

public class PostgresAddressTests
{
    [Theory]
    [InlineData("not-to-be-shown")]
    [InlineData("Host=127.0.0.1;Password=a;not-to-be-shown=b")]
    [InlineData("Host=127.0.0.1;Port=not-to-be-shown")]
    [InlineData("Password=not-to-be-shown")]
    [InlineData("postgresql://user:not-to-be-shown@127.0.0.1:port/db")]
    public void A_bad_connection_string_is_not_quoted(string setting)
    {
        var error = Assert.Throws<GraphSieveException>(() => PostgresAddress.Open(setting));

        Assert.Equal("store", error.Field);
        Assert.DoesNotContain("not-to-be-shown", error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_url_stands_for_a_connection_string()
    {
        using var source = PostgresAddress.Open("postgresql://us%40er:secret@127.0.0.1:6000/graphs?sslmode=verify-full");

        var read = new NpgsqlConnectionStringBuilder(source.ConnectionString);

        Assert.Equal(
            ("127.0.0.1", 6000, "us@er", "graphs", SslMode.VerifyFull),
            (read.Host, read.Port, read.Username, read.Database, read.SslMode));
    }

    [Theory]
    [InlineData("h/d?channel_binding=require", "Channel Binding", "Require")]
    [InlineData("h/d?connect_timeout=9", "Timeout", "9")]
    [InlineData("h/d?application_name=a+b%20c", "Application Name", "a+b c")]
    [InlineData("h/d?sslcert=c.pem&sslkey=k.pem&sslrootcert=r.pem", "SSL Key", "k.pem")]
    [InlineData("h/d?sslrootcert=system", "SSL Mode", "VerifyFull")]
    [InlineData("h/d?options=-c%20search_path%3Dg", "Options", "-c search_path=g")]
    [InlineData("h/d?Search+Path=g&keepalives=1&keepalives_idle=30&keepalives_count=3", "Search Path", "g")]
    [InlineData("h/d?target_session_attrs=read-write", "Host", "h")]
    [InlineData("a,b/d?target_session_attrs=read-write", "Target Session Attributes", "read-write")]
    [InlineData("a,b/d", "Target Session Attributes", "primary")]
    [InlineData("u:p@a:1,[::1]:2,c/d", "Host", "a:1,[::1]:2,c:5432")]
    [InlineData("/d?host=a,b&port=7", "Host", "a:7,b:7")]
    [InlineData("[::1]:7", "Host", "::1")]
    [InlineData("%2Frun%2Fpg/d", "Host", "/run/pg")]
    [InlineData("u@/d?host=/run/pg", "Host", "/run/pg")]
    [InlineData("/d", "Host", "/var/run/postgresql")]
    [InlineData("h?user=u&dbname=d", "Database", "d")]
    [InlineData("u:a?b=c:d@h/d", "Host", "h")]
    [InlineData("h", "Maximum Pool Size", "30")]
    public void A_url_is_read_as_psql_reads_it(string url, string keyword, string expected)
    {
        using var source = PostgresAddress.Open($"postgresql://{url}");

        Assert.Equal(expected, new NpgsqlConnectionStringBuilder(source.ConnectionString)[keyword].ToString());
    }

    [Theory]
    [InlineData("sslcrl", "has the parameter sslcrl, which is not supported")]
    [InlineData("connect_timeout", "gives the parameter connect_timeout a value")]
    [InlineData("sslmode", "gives the parameter sslmode a value")]
    [InlineData("target_session_attrs", "gives the parameter target_session_attrs a value")]
    public void A_refused_parameter_is_named_without_its_value(string name, string expected)
    {
        var error = Assert.Throws<GraphSieveException>(() => PostgresAddress.Open($"postgresql://h/d?{name}=not-to-be-shown"));

        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("not-to-be-shown", error.ToString(), StringComparison.Ordinal);
    }
}
