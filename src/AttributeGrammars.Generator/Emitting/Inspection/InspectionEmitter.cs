using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Inspection;

/// <summary>An evaluator whose values can be looked at without computing any.</summary>
internal interface IStoresValues
{
    /// <summary>An expression that says whether the node's stored values count.</summary>
    string AreValid(NodeType type);

    /// <summary>An expression for the attribute's stored value, or for one of the inspector's stand-ins.</summary>
    string Peek(Declared declared);
}

/// <summary>Writes the one method by which dumps and debuggers see a node. It takes no field and runs only when they ask.</summary>
internal sealed class InspectionEmitter(LoweredGrammar grammar, IStoresValues values)
{
    public const string Inspector = Runtime.Services + "Inspector";

    private const string Inspectable = Runtime.Services + "IInspectable";
    private const string Method = $"void __Inspect({Inspector} __inspector)";

    private readonly ILookup<string, Production> productions = grammar.Productions.ToLookup(production => production.Type.Id);

    /// <summary>Derived types inherit it.</summary>
    public string? AttributeOf(NodeType type) => grammar.Hierarchy.IsTop(type) ? $"[global::System.Diagnostics.DebuggerTypeProxy(typeof({Runtime.Services}NodeDebugView))]" : null;

    public string InterfacesOf(NodeType type, string ofEvaluator) => grammar.Hierarchy.IsTop(type) ? $"{ofEvaluator}, {Inspectable}" : ofEvaluator;

    public void Write(CodeWriter code, NodeType type)
    {
        List<string> statements = [.. Attributes(type), .. type.IsProduction ? [Production(type)] : Array.Empty<string>()];
        if (!grammar.Hierarchy.IsTop(type) && statements.Count == 0)
        {
            return;
        }

        code.Gap();
        code.Comment("What Tree.Dump, Tree.ToDot and debuggers show.");
        if (grammar.Hierarchy.IsTop(type))
        {
            code.Line($"void {Inspectable}.Inspect({Inspector} __inspector) => __Inspect(__inspector);");
            code.Method($"{(type.IsSealed ? "private" : "private protected virtual")} {Method}", statements);
        }
        else
        {
            code.Method($"private protected override {Method}", ["base.__Inspect(__inspector);", .. statements]);
        }
    }

    private static string Boxed(IEnumerable<string> items) => $"new object?[] {{ {string.Join(", ", items)} }}";

    private IEnumerable<string> Attributes(NodeType type)
    {
        var own = type.Attributes.Select(attribute => new Declared(type, attribute)).ToList();
        var names = string.Join(" ", own.Select(declared => (declared.IsInherited ? "<" : ">") + grammar.Slots.Of(declared).Key()));
        return own.Count == 0 ? [] : [$"__inspector.AddAttributes({CSharpText.Literal(names)}, {values.AreValid(type)}, {Boxed(own.Select(values.Peek))});"];
    }

    private string Production(NodeType type)
    {
        var terminals = type.Members.Where(member => member is { Kind: MemberKind.Terminal, Access: not null }).ToList();
        var shown = terminals.Count == 0 ? "" : $", {CSharpText.Literal(string.Join(" ", terminals.Select(member => member.Name)))}, {Boxed(terminals.Select(member => member.Access!))}";
        return $"__inspector.SetProduction({CSharpText.Literal(DependencyText.Of(productions[type.Id]))}{shown});";
    }
}
