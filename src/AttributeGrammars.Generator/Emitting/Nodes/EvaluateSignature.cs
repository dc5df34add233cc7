using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>The parameters of a type's <c>Evaluate</c>: one for each inherited attribute that a node of the type may need.</summary>
internal sealed class EvaluateSignature
{
    private const string Summary = "Computes every attribute of this subtree anew.";

    private readonly LoweredGrammar grammar;
    private readonly NodeType type;
    private readonly Dictionary<Slot, Local> bySlot = [];
    private readonly List<(Slot Slot, Local Local)> parameters = [];

    public EvaluateSignature(LoweredGrammar grammar, NodeType type)
    {
        (this.grammar, this.type) = (grammar, type);
        foreach (var alike in grammar.Inputs[type.Id].GroupBy(slot => (slot.Name, AttributeOf(slot).TypeKey)))
        {
            var parameter = new Local(ParameterType(alike.First()), Scope.Fresh(NameScope.CamelCase(alike.Key.Name)));
            parameters.Add((alike.First(), parameter));
            alike.ToList().ForEach(slot => bySlot[slot] = parameter);
        }
    }

    /// <summary>For the method's locals and further parameters.</summary>
    public NameScope Scope { get; } = new([]);

    public List<Local> Parameters => parameters.ConvertAll(parameter => parameter.Local);

    public string Access => parameters.TrueForAll(parameter => AttributeOf(parameter.Slot).HasPublicType) ? "public" : "internal";

    /// <summary>The last parameter of <c>EvaluateInParallel</c>.</summary>
    public Local Options => new("global::System.Threading.Tasks.ParallelOptions?", Scope.For(nameof(Options), "options"));

    /// <summary>Whether the type declares the method. A production that needs what its base does just inherits it.</summary>
    public bool IsDeclared => grammar.Hierarchy.Attribute(type, "Evaluate") is null && !EvaluateClash.In(grammar, type) && !IsInherited;

    private bool IsInherited =>
        type is { IsProduction: true, Base: { } above }
        && grammar.Inputs.TryGetValue(above, out var ofBase)
        && ofBase.Count == grammar.Inputs[type.Id].Count;

    /// <summary>The type of a parameter that stands for the slot. For an attribute that is a method, a delegate.</summary>
    public static string TypeOf(Slot slot) => slot.Parameters is { } arguments
        ? $"global::System.Func<{string.Join(", ", [.. arguments.Select(argument => argument.Type), slot.Type])}>"
        : slot.Type;

    /// <summary>The parameter with the slot's value, or null if no node of this type needs one.</summary>
    public Local? ParameterFor(Slot slot) => bySlot.TryGetValue(slot, out var parameter) ? parameter : null;

    /// <summary>The arguments that a method with this signature passes to that of a derived type.</summary>
    public IEnumerable<Local> ArgumentsFor(EvaluateSignature derived) => derived.parameters.Select(parameter => bySlot[parameter.Slot]);

    public Line Method(IReadOnlyList<Statement> body, string? summary = null)
    {
        var method = Line.Method($"{Access} void Evaluate({Parameters.Select(parameter => parameter.Declaration)})", body);
        return method with { Documentation = [Documented(summary ?? Summary)] };
    }

    /// <summary>In an incremental grammar, it stands beside each <c>Evaluate</c>.</summary>
    public Line Reevaluation(IReadOnlyList<Statement> body)
    {
        const string Meaning = "Brings this subtree up to date, and keeps every value that still holds.";
        var method = Line.Method($"{Access} void Reevaluate({Parameters.Select(parameter => parameter.Declaration)})", body);
        return method with { Documentation = [Documented(Meaning)] };
    }

    public Line ParallelMethod(IReadOnlyList<Statement> body, string summary)
    {
        const string Meaning = "The most threads to use, their scheduler, and a token that cancels the evaluation.";
        List<Expression> all = [.. Parameters.Select(parameter => parameter.Declaration), $"{Options.Declaration} = null"];
        var method = Line.Method($"{Access} void EvaluateInParallel({all})", body);
        return method with { Documentation = [Documented(summary), $"<param name=\"{Options.Name}\">{Meaning}</param>"] };
    }

    /// <summary>For the top of a hierarchy: how the library evaluates a root that it has made.</summary>
    public Line WithGivenValues(bool reevaluates)
    {
        var arguments = parameters.Select(each => $"given.For<{each.Local.Type}>({CSharpText.Literal(each.Slot.Name)})");
        var method = reevaluates ? "Reevaluate" : "Evaluate";
        Statement[] body = IsDeclared && parameters.Count > 0 ? [new Line($"this.{method}({arguments});")] : [];
        return Line.Method($"void {Runtime.Node}.EvaluateWith({Runtime.Services}GivenValues given)", body);
    }

    private string Documented(string summary) =>
        $"<summary>{summary}{(parameters.Count == 0 ? "" : " It takes the node's inherited attributes.")}</summary>";

    private AttributeDeclaration AttributeOf(Slot slot) => grammar.Slots.AnyDeclaration(slot).Attribute;

    /// <summary>With the nullability and the names that this type declares: a slot has those of its first declaration.</summary>
    private string ParameterType(Slot slot)
    {
        var own = grammar.Hierarchy.Attribute(type, slot.Name)?.Attribute;
        return slot.Parameters is null && own?.TypeKey == AttributeOf(slot).TypeKey ? own.Type : TypeOf(slot);
    }
}
