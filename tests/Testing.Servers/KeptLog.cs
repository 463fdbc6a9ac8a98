using System.Collections.Concurrent;
using System.Diagnostics;
using GraphSieve.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Testing;

/// <summary>Keeps a server's log for a test to read, in place of printing it.</summary>
public sealed class KeptLog
{
    /// <summary>Each is the trace id of its call, if it has one, then the level and the message.</summary>
    public ConcurrentQueue<string> Lines { get; } = [];

    public IEnumerable<string> Errors => Lines.Where(line => line.Split(' ')[1] is "Error:" or "Critical:");

    public IServerPart Part =>
        new Extra(services => services.AddLogging(logging => logging.ClearProviders().AddProvider(new Writer(Lines))));

    private sealed class Writer(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            lines.Enqueue($"{Activity.Current?.TraceId} {logLevel}: {formatter(state, exception)} {exception}");

        public void Dispose()
        {
        }
    }
}
