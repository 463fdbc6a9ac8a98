using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Hosting;

/// <summary>
/// Keeps control characters out of text logs. Ids and names come from callers, and a terminal would obey an escape sequence in
/// one, as a log collector would a line break.
/// </summary>
internal sealed partial class EscapedLogs(LoggerFactory inner) : ILoggerFactory
{
    /// <summary>Makes one line of the text, with each control character in the form <c>\u001b</c>.</summary>
    public static string Escape(string text) =>
        Controls().Replace(text, match => match.Value == "\n" ? " " : $"\\u{(int)match.Value[0]:x4}");

    public ILogger CreateLogger(string categoryName) => new Logger(inner.CreateLogger(categoryName));

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose() => inner.Dispose();

    // With the separators of lines and paragraphs, and the marks that change the direction of text.
    [GeneratedRegex(@"[\p{Cc}\u2028-\u202E\u2066-\u2069]")]
    private static partial Regex Controls();

    private sealed class Logger(ILogger inner) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        // The exception goes into the message, since the console would print its text as it is.
        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            inner.Log(logLevel, eventId, state, null, (values, _) =>
                Escape(exception is null ? formatter(values, null) : $"{formatter(values, exception)} {exception}"));
    }
}
