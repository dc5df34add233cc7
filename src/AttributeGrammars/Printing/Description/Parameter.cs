using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>A parameter of a production's constructor.</summary>
/// <param name="name">What messages call it.</param>
/// <param name="number">Its index among a node's arguments.</param>
internal sealed class Parameter(string name, int number)
{
    public string Name => name;

    public int Number => number;

    public bool IsList { get; set; }

    public object? AbsentValue { get; set; }

    /// <summary>The symbol of a child.</summary>
    public int Symbol { get; init; } = -1;

    public bool IsChild => Symbol >= 0;

    public int[] Terminals { get; init; } = [];

    public int Converter { get; init; }

    public Func<object?, string?>? Print { get; init; }

    public string? FlagText { get; init; }

    /// <summary>The terminals with which the parser would extend this child, when its production or item should end after it.</summary>
    public HashSet<int> ExtendedBy { get; } = [];

    /// <summary>The operators that the parser wouldn't take into this child, because it ends a production before them.</summary>
    public HashSet<PrintProduction> EndsBefore { get; } = [];

    /// <summary>What messages call its value, or one item of it.</summary>
    public string NameAt(int index) => IsList ? FormattableString.Invariant($"{name}[{index}]") : name;

    /// <summary>Whether the parser passes this value if the text leaves the parameter out. Lists are arrays by now.</summary>
    public bool IsAbsent(object? value) => IsList ? value is not object?[] { Length: > 0 } : Values.AreSame(value, AbsentValue);
}
