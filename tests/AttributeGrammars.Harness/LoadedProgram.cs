using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;

namespace AttributeGrammars.Tests.Harness;

/// <summary>A compiled project in a load context of its own. Its exceptions pass through unwrapped.</summary>
public sealed class LoadedProgram
{
    private const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>None is ever unloaded: the collector of .NET 10 can crash if that happens while other threads are at work.</summary>
    private static readonly ConcurrentBag<AssemblyLoadContext> Contexts = [];

    public LoadedProgram(byte[] image, params IEnumerable<byte[]> libraries)
    {
        // Collectible code skips the unoptimized tier, whose frames and allocations would upset the tests of depth and memory.
        var context = new AssemblyLoadContext(name: null, isCollectible: true);
        Contexts.Add(context);
        foreach (var library in libraries)
        {
            context.LoadFromStream(new MemoryStream(library));
        }

        Assembly = context.LoadFromStream(new MemoryStream(image));
    }

    public Assembly Assembly { get; }

    /// <summary>A type of the project or of one of its libraries.</summary>
    public Type? Find(string name) =>
        AssemblyLoadContext.GetLoadContext(Assembly)!.Assemblies.Select(assembly => assembly.GetType(name)).FirstOrDefault(type => type is not null);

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
        var found = Find(method[..dot])?.GetMethod(method[(dot + 1)..], Static);
        return (T)Invoke(found ?? throw new MissingMethodException(method), arguments)!;
    }

    private static object? Invoke(MethodInfo method, object?[] arguments) =>
        method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, CultureInfo.InvariantCulture);
}
