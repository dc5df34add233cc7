using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Tests.OnDemand;

/// <summary>A grammar that is compiled once, for several programs to use.</summary>
/// <param name="source">The grammar, whose types must be public.</param>
/// <param name="expectedWarnings">The ids of the warnings that it may have.</param>
internal sealed class SharedGrammar(string source, params string[] expectedWarnings)
{
    private const string Helpers = """
        public static class Test
        {
            public static void Show(params object?[] values) => Console.WriteLine(string.Join(" ", values));

            /// <summary>Shows the value, or the exception's type and message.</summary>
            public static void Try(Func<object?> read)
            {
                try { Show(read()); }
                catch (Exception exception) { Show($"{exception.GetType().Name}: {exception.Message}"); }
            }

            public static void OnSmallStack(Action action) => Threads(1, _ => action());

            public static void Threads(int count, Action<int> action)
            {
                var failures = new System.Collections.Concurrent.ConcurrentQueue<Exception>();
                var threads = Enumerable.Range(0, count).Select(i => new Thread(() =>
                {
                    try { action(i); } catch (Exception exception) { failures.Enqueue(exception); }
                }, 256 * 1024) { IsBackground = true }).ToList();
                threads.ForEach(thread => thread.Start());
                if (!threads.TrueForAll(thread => thread.Join(TimeSpan.FromMinutes(2)))) throw new TimeoutException("A thread is stuck.");
                if (!failures.IsEmpty) throw new AggregateException(failures);
            }
        }
        """;

    private readonly Lazy<byte[]> library = new(() => Compiled.From(source, Helpers).Clean(expectedWarnings).Emit());

    /// <summary>Runs top-level statements, and gives the lines that they print.</summary>
    public string[] Run(string statements)
    {
        var compilation = Sources.Compilation("using static Test;\n" + statements)
            .WithAssemblyName("Program")
            .AddReferences(MetadataReference.CreateFromImage(library.Value));
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        var program = new LoadedProgram(image.ToArray(), library.Value);
        return program.Run().Split('\n');
    }
}
