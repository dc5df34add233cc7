using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;

namespace AttributeGrammars.Tests.Harness;

/// <summary>A compiled project in a load context of its own. Its exceptions pass through unwrapped.</summary>
public sealed class LoadedProgram : IDisposable
{
    private const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly AssemblyLoadContext context = new(name: null, isCollectible: true);

    public LoadedProgram(byte[] image, params IEnumerable<byte[]> libraries)
    {
        foreach (var library in libraries)
        {
            context.LoadFromStream(new MemoryStream(library));
        }

        Assembly = context.LoadFromStream(new MemoryStream(image));
    }

    public Assembly Assembly { get; }

    /// <summary>Runs the entry point and gives what it prints, trimmed, with \n between lines.</summary>
    public string Run(params string[] arguments)
    {
        var main = Assembly.EntryPoint ?? throw new InvalidOperationException("The project has no top-level statements.");
        return ConsoleCapture.Of(() => Invoke(main, [arguments])).Trim();
    }

    /// <summary>Calls a static method, named as in <c>Tests.Sum</c>.</summary>
    public T Call<T>(string method, params object?[] arguments)
    {
        var dot = method.LastIndexOf('.');
        var found = Assembly.GetType(method[..dot], throwOnError: true)!.GetMethod(method[(dot + 1)..], Static);
        return (T)Invoke(found ?? throw new MissingMethodException(method), arguments)!;
    }

    public void Dispose() => context.Unload();

    private static object? Invoke(MethodInfo method, object?[] arguments) =>
        method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, CultureInfo.InvariantCulture);
}
