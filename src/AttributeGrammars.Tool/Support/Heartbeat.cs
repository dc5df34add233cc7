using System.Diagnostics;

namespace AttributeGrammars.Tool.Support;

/// <summary>Says at intervals that a step goes on, until it is disposed. A quick step prints nothing.</summary>
internal sealed class Heartbeat : IDisposable
{
    private readonly ManualResetEventSlim ended = new();
    private readonly Thread thread;

    /// <param name="step">Such as "analysing".</param>
    public Heartbeat(string step, TimeSpan interval, TextWriter progress)
    {
        // A timer would wait for the thread pool, which the step may keep busy.
        thread = new(() =>
        {
            for (var watch = Stopwatch.StartNew(); !ended.Wait(interval);)
            {
                progress.WriteLine($"Still {step}, after {watch.Elapsed.TotalSeconds:0} s");
            }
        });
        thread.Start();
    }

    public void Dispose()
    {
        ended.Set();
        thread.Join();
        ended.Dispose();
    }
}
