using System.Runtime;

namespace GraphSieve.Cli;

/// <summary>
/// Most of a short run goes on compiling. The runtime can note which methods a command used, and compile them on another
/// core as the next run starts. The notes are a cache in the user's own folder, and nothing depends on them.
/// </summary>
internal static class StartupProfile
{
    public static void Start(string[] args)
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        if (home.Length == 0 || args is not [("search" or "screen" or "import" or "compare" or "status") and var command, ..])
            return;
        if (args is ["search", var kind, ..] && kind.Length is > 0 and < 20 && !kind.AsSpan().ContainsAnyExceptInRange('a', 'z'))
            command = Array.IndexOf(args, "--in") < 0 ? kind : kind + "-in";
        try
        {
            ProfileOptimization.SetProfileRoot(Directory.CreateDirectory(Path.Combine(home, "graphsieve", "startup")).FullName);
            ProfileOptimization.StartProfile(command);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The command only starts more slowly.
        }
    }
}
