namespace GraphSieve.Cluster.Tests;

/// <summary>The programs and files beyond the SDK that some tests use.</summary>
internal static class Needs
{
    /// <summary>Stands for the wish to start real servers, which is slow. <c>.ci/cluster</c> sets the variable.</summary>
    public const string Processes = "GRAPHSIEVE_TEST_PROCESSES";

    /// <summary>The variable that gives the path of the program that checks the reference workloads.</summary>
    public const string CheckAnswers = "GRAPHSIEVE_TEST_CHECK_ANSWERS";

    /// <summary>The variable that gives the path of the built command line.</summary>
    public const string CommandLine = "GRAPHSIEVE_TEST_COMMAND";

    /// <summary>Stands for the right to make network namespaces. <c>.ci/cluster</c> sets the variable if it has it.</summary>
    public const string Namespaces = "GRAPHSIEVE_TEST_NAMESPACES";

    public static string Repository { get; } = FindRepository();

    /// <param name="needs">Programs on the PATH, and variables of the environment.</param>
    public static string? WhySkip(string[] needs) =>
        needs.FirstOrDefault(need => !Has(need)) is { } lacking ? $"needs {lacking}: see .ci/cluster" : null;

    private static bool Has(string need) => need.StartsWith("GRAPHSIEVE_", StringComparison.Ordinal)
        ? Environment.GetEnvironmentVariable(need) is { Length: > 0 }
        : Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, need))) == true;

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Microservices.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("the tests must run from within the repository");
        return folder.FullName;
    }
}

public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(params string[] needs) => Skip = Needs.WhySkip(needs);
}

public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(params string[] needs) => Skip = Needs.WhySkip(needs);
}
