using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>The parameters of a type's <c>Evaluate</c>: one for each inherited attribute that a node of the type may need.</summary>
internal sealed class EvaluateSignature
{
    private readonly LoweredGrammar grammar;
    private readonly NodeType type;
    private readonly Dictionary<Slot, string> names = [];
    private readonly List<(Slot Slot, string Name)> parameters = [];

    public EvaluateSignature(LoweredGrammar grammar, NodeType type)
    {
        (this.grammar, this.type) = (grammar, type);
        foreach (var alike in grammar.Inputs[type.Id].GroupBy(slot => (slot.Name, grammar.Slots.AnyDeclaration(slot).Attribute.TypeKey)))
        {
            var name = Scope.Fresh(NameScope.CamelCase(alike.Key.Name));
            parameters.Add((alike.First(), name));
            alike.ToList().ForEach(slot => names[slot] = name);
        }
    }

    /// <summary>For the method's locals and further parameters.</summary>
    public NameScope Scope { get; } = new([]);

    public IReadOnlyList<(Slot Slot, string Name)> Parameters => parameters;

    public bool IsPublic => parameters.TrueForAll(parameter => grammar.Slots.AnyDeclaration(parameter.Slot).Attribute.HasPublicType);

    /// <summary>Whether the type declares the method. A production that needs what its base does just inherits it.</summary>
    public bool IsDeclared =>
        !grammar.Hierarchy.AttributesOf(type).Any(declared => declared.Attribute.Name == "Evaluate")
        && !EvaluateClash.In(grammar, type)
        && (!type.IsProduction || type.Base is null || !grammar.Inputs.TryGetValue(type.Base, out var ofBase) || ofBase.Count != grammar.Inputs[type.Id].Count);

    /// <summary>The type of a parameter that stands for the slot. For an attribute that is a method, a delegate.</summary>
    public static string TypeOf(Slot slot) => slot.Parameters is { } arguments
        ? $"global::System.Func<{string.Join(", ", [.. arguments.Select(argument => argument.Type), slot.Type])}>"
        : slot.Type;

    /// <summary>The same, with the nullability and the names that this type declares: a slot has those of its first declaration.</summary>
    public string ParameterType(Slot slot) =>
        slot.Parameters is null && grammar.Hierarchy.Attribute(type, slot.Name)?.Attribute is { } own && own.TypeKey == grammar.Slots.AnyDeclaration(slot).Attribute.TypeKey
            ? own.Type
            : TypeOf(slot);

    /// <summary>The parameter with the slot's value, or null if no node of this type needs one.</summary>
    public string? ParameterFor(Slot slot) => names.TryGetValue(slot, out var name) ? name : null;

    /// <summary>The arguments that a method with this signature passes to that of a derived type.</summary>
    public IEnumerable<string> ArgumentsFor(EvaluateSignature derived) => derived.parameters.Select(parameter => names[parameter.Slot]);

    /// <summary>The header of <c>EvaluateInParallel</c>, and the name of its last parameter.</summary>
    public (string Header, string Options) ParallelHeader(CodeWriter code, string summary)
    {
        var options = Scope.Fresh("options");
        var extra = ($"global::System.Threading.Tasks.ParallelOptions? {options} = null", options, "The most threads to use, their scheduler, and a token that cancels the evaluation.");
        return (Header(code, "EvaluateInParallel", summary, extra), options);
    }

    /// <summary>Writes the documentation, and returns the method's header.</summary>
    public string Header(CodeWriter code, string method = "Evaluate", string summary = "Computes every attribute of this node and of those below it, anew.", (string Declaration, string Name, string Summary)? extra = null)
    {
        code.Line($"/// <summary>{summary}</summary>");
        parameters.ForEach(parameter => code.Line($"/// <param name=\"{parameter.Name.TrimStart('@')}\">The inherited attribute {parameter.Slot.Name}.</param>"));
        if (extra is var (_, name, text))
        {
            code.Line($"/// <param name=\"{name}\">{text}</param>");
        }

        var declarations = parameters.Select(parameter => $"{ParameterType(parameter.Slot)} {parameter.Name}").Concat(extra is { } last ? [last.Declaration] : []);
        return $"{(IsPublic ? "public" : "internal")} void {method}({string.Join(", ", declarations)})";
    }
}
