using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>What a method whose code can't be seen does with a list. Unless it is known to do less, it goes through it.</summary>
internal static class LibraryCosts
{
    private static readonly HashSet<string> Views =
    [
        "AsEnumerable", "AsMemory", "AsReadOnly", "AsSpan", "ArraySegment", "Cast", "Index", "Memory", "ReadOnlyCollection",
        "ReadOnlyMemory", "ReadOnlySpan", "Select", "Skip", "Span",
    ];

    /// <summary>They look at one element or a few, unless they are given a predicate.</summary>
    private static readonly HashSet<string> Probes =
    [
        "Any", "BinarySearch", "ElementAt", "ElementAtOrDefault", "Equals", "First", "FirstOrDefault", "GetEnumerator", "GetHashCode",
        "GetType", "GetValue", "ItemRef", "Last", "LastOrDefault", "Single", "SingleOrDefault", "ToString", "TryGetNonEnumeratedCount",
    ];

    /// <param name="receiver">What it is called on, unless it is static.</param>
    /// <param name="arguments">In the order of its parameters.</param>
    /// <returns>The extent of its result, and the list that it goes through, if any.</returns>
    public static (Extent Result, string? Traversed) Of(IMethodSymbol method, Extent receiver, IReadOnlyList<Extent> arguments)
    {
        var name = method.MethodKind == MethodKind.Constructor ? method.ContainingType.Name : method.Name;
        switch (method.ContainingType.Name, name, arguments)
        {
            case (nameof(Enumerable), nameof(Enumerable.Range), [_, { IsLarge: true } count]):
                return (count.As(ExtentKind.List), null);
            case (nameof(Math), nameof(Math.Min) or nameof(Math.Max), [var one, var other]):
                return (Clamped(name, one, other), null);
        }

        var given = method.OriginalDefinition.Parameters.Zip(arguments, Seen);
        var list = given.Prepend(receiver).FirstOrDefault(extent => extent.IsSequence);
        return list.IsSequence ? OnList(method, name, list, arguments) : (Extent.Other, null);
    }

    private static (Extent, string?) OnList(IMethodSymbol method, string name, Extent list, IReadOnlyList<Extent> arguments)
    {
        var takesCount = method.Parameters.LastOrDefault() is { Name: "count" or "length" or "range" };
        var isShort = takesCount && !arguments[arguments.Count - 1].IsLarge;
        var isDirect = list.Kind == ExtentKind.List && !method.Parameters.Any(parameter => parameter.Type.TypeKind == TypeKind.Delegate);
        return name switch
        {
            not ("Skip" or "SkipLast") when isShort && list.Kind == ExtentKind.List => (Extent.Other, null),
            "Take" or "TakeLast" => (list, null),
            "Slice" when method.ReturnType.IsValueType && method.ReturnType.Name != "ImmutableArray" => (list, null),
            "Count" or "LongCount" when isDirect => (list.As(ExtentKind.Length), null),
            _ when Views.Contains(name) => (list, null),
            _ when Probes.Contains(name) && isDirect => (Extent.Other, null),
            _ when IsDeferred(method) => (list.As(ExtentKind.Query), null),
            _ => (Extent.Other, list.List),
        };
    }

    /// <summary>A method that takes any object, or any <c>T</c>, can only keep the list or compare it.</summary>
    private static Extent Seen(IParameterSymbol parameter, Extent argument) =>
        parameter.Type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object } ? Extent.Other : argument;

    /// <summary>The least of an index and a constant is small, and the greatest of an index and a length is at the end.</summary>
    private static Extent Clamped(string method, Extent one, Extent other)
    {
        var (low, high) = one.Kind < other.Kind ? (one, other) : (other, one);
        return !low.IsPosition || !high.IsPosition ? Extent.Other : method == nameof(Math.Min) ? low : high;
    }

    private static bool IsDeferred(IMethodSymbol method) =>
        method.ContainingNamespace.Name == "Linq" && method.ReturnType.Name is "IEnumerable" or "IOrderedEnumerable" or "ParallelQuery";
}
