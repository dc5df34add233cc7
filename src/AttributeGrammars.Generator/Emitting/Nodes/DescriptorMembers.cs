using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>
/// Writes a type's descriptor, the method that gives the values that it lists, and the one that rebuilds a node.
/// Traversals, copies, dumps and debuggers are library code over these three, for every evaluator.
/// </summary>
/// <param name="peek">An attribute's stored value, or a stand-in for it. It computes nothing.</param>
/// <param name="computed">The same for the nodes that a computed child has at present.</param>
internal sealed class DescriptorMembers(LoweredGrammar grammar, Func<Declared, Expression> peek, Func<Declared, Expression> computed)
{
    /// <summary>For the type at the top of a hierarchy. Derived types inherit it.</summary>
    public const string DebuggerView = $"[global::System.Diagnostics.DebuggerTypeProxy(typeof({Runtime.Services}NodeDebugView))]";

    public const string MissingValue = Runtime.Services + "MissingValue";

    private const string Descriptor = Runtime.Services + "NodeDescriptor";
    private const string Field = "__descriptor";

    private static readonly Local Index = new("int", "__n");
    private static readonly NodeMethod Describe = new(Runtime.Node, Descriptor, nameof(Describe));
    private static readonly NodeMethod ValueAt = new(Runtime.Node, "object?", nameof(ValueAt), Index);
    private static readonly NodeMethod Rebuild = new(Runtime.Node, Runtime.Node, nameof(Rebuild), RebuildCode.NewChildren);

    private readonly Hierarchy hierarchy = grammar.Hierarchy;

    /// <summary>The names that an evaluator's fields can't have.</summary>
    public static IEnumerable<string> Names => [Field, Index.Name, RebuildCode.NewChildren.Name, RebuildCode.Twin];

    /// <summary>Whether a computed child stays in its field when the node's state is cleared, so that a clone must drop it.</summary>
    public bool ClearsComputedChildren { get; init; }

    /// <summary>Whether a root that the library has made keeps the values that still hold.</summary>
    public bool Reevaluates { get; init; }

    public IEnumerable<Statement> Of(NodeType type)
    {
        if (!hierarchy.IsTop(type) && !type.IsProduction && type.Attributes.Count == 0)
        {
            return [];
        }

        var own = type.Attributes.Select(attribute => new Declared(type, attribute)).ToList();
        var production = type.IsProduction ? grammar.Merged(type) : null;
        var members = production is null ? [] : MembersOf(production).ToList();
        return
        [
            new Line($"private static {Descriptor}? {Field};") { Heading = "The descriptor." },
            .. Describe.In(hierarchy, type, [new Line($"{Field} ??= {Description(type, own, members)};")]),
            .. Values(type, [.. own.Select(peek), .. members.Select(member => member.Value)]),
            .. Rebuild.InIfNeeded(hierarchy, type, RebuildBody(type, production)),
            .. Clone(type),
            .. hierarchy.IsTop(type) ? [new EvaluateSignature(grammar, type).WithGivenValues(Reevaluates)] : Array.Empty<Statement>(),
        ];
    }

    /// <summary>The members whose nodes a copy copies, each with the expression that gives it.</summary>
    private List<(Member Member, string Access)> HeldNodes(Production production)
    {
        // A computed child may be built from the nodes in terminals, which a copy must then not share.
        return
        [
            .. from member in production.Type.Members
               where member is { Node: not null, Access: not null } && member.Holder.CanHoldChildren()
               where member.Kind == MemberKind.Child || grammar.IsPart(production, member)
               let child = production.Children.FirstOrDefault(child => child.Member?.Name == member.Name)
               select (member, child?.Holding?.Access ?? member.Access!),
        ];
    }

    /// <summary>A member's value as the library may read it. It can't ask an immutable array whether that was never set.</summary>
    public static Expression Listed(Holder holder, Expression value) =>
        holder == Holder.ImmutableArray ? $"({value}.IsDefault ? null : (object){value})" : value;

    private static string Literal(IEnumerable<string> names) => CSharpText.Literal(string.Join(" ", names));

    private IEnumerable<ListedMember> MembersOf(Production production)
    {
        foreach (var (member, access) in HeldNodes(production))
        {
            var (one, many) = member.Kind == MemberKind.Child ? ("Child", "Children") : ("Part", "Parts");
            yield return new(member.Holder.IsList() ? many : one, member.Name, Listed(member.Holder, new Text(access)));
        }

        foreach (var child in production.ComputedChildren)
        {
            yield return new(child.IsList ? "ComputedList" : "Computed", child.Name, computed(AttributeOf(production, child)));
        }

        foreach (var terminal in production.Type.Members.Where(member => member is { Kind: MemberKind.Terminal, Access: not null }))
        {
            yield return new("Terminal", terminal.Name, new Text(terminal.Access!));
        }
    }

    private Declared AttributeOf(Production production, Child child) =>
        grammar.Slots.DeclarationIn(production.Type, child.ComputedBy!)!;

    private Expression Description(NodeType type, List<Declared> own, List<ListedMember> members)
    {
        var keys = own.Select(declared => (declared.IsInherited ? "<" : ">") + grammar.Slots.Of(declared).Key);
        var passing = grammar.OwnInputs[type.Id].Where(slot => grammar.Slots.DeclarationIn(type, slot) is null).ToList();
        var dependencies = type.IsProduction ? DependencyText.Of(grammar.Merged(type)) : "";
        (string Method, string Argument)[] texts =
        [
            ("Attributes", own.Count == 0 ? "" : Literal(keys)),
            ("Passing", passing.Count == 0 ? "" : Literal(passing.Select(slot => slot.Key))),
            .. members.Select(member => (member.Kind, CSharpText.Literal(member.Name))),
            ("Rules", dependencies.Length == 0 ? "" : CSharpText.Literal(dependencies)),
        ];
        var calls = string.Concat(texts.Where(call => call.Argument.Length > 0).Select(call => $".{call.Method}({call.Argument})"));
        var isStart = hierarchy.AddressedCollections.Count > 0 && hierarchy.Lineage(type).Any(level => level.Options is not null);
        calls += isStart ? ".Start()" : "";
        return hierarchy.IsTop(type) ? $"new {Descriptor}(){calls}" : (Expression)$"base.{Describe.Call}.Derived(){calls}";
    }

    /// <summary>Values are numbered as the descriptor lists them, so a type's own follow the attributes of its bases.</summary>
    private IEnumerable<Statement> Values(NodeType type, List<Expression> own)
    {
        var first = hierarchy.AttributesOf(type).Count() - type.Attributes.Count;
        var arms = own.Select(Expression (value, i) => $"{first + i} => {value}");
        Expression rest = hierarchy.IsTop(type) ? $"_ => (object?)null" : (Expression)$"_ => base.{ValueAt.Call}";
        var isNeeded = own.Count > 0 || hierarchy.IsTop(type);
        return isNeeded ? ValueAt.In(hierarchy, type, [new Line($"{Index} switch {{ {arms.Append(rest)} }};")]) : [];
    }

    private List<Statement> RebuildBody(NodeType type, Production? production)
    {
        if (production is null)
        {
            return hierarchy.IsTop(type) ? [new Line($"{Runtime.NotAProduction};")] : [];
        }

        var stale = ClearsComputedChildren ? production.ComputedChildren : [];
        var cleared = stale.Select(child => peek(AttributeOf(production, child)));
        return [.. new RebuildCode(type, HeldNodes(production), cleared).Statements().Select(statement => new Line(statement))];
    }

    /// <summary>It hides <c>object</c>'s, whose clone would answer with the original's attributes.</summary>
    private IEnumerable<Statement> Clone(NodeType type)
    {
        if (hierarchy.IsTop(type) && !type.HasOwnClone)
        {
            var access = type.IsSealed ? "private" : Overriding.ForHeirs(hierarchy, type);
            yield return new Line($"{access} new object MemberwiseClone() => {RebuildCode.UnevaluatedClone};");
        }
    }

    /// <param name="Kind">The descriptor's method that lists it.</param>
    private sealed record ListedMember(string Kind, string Name, Expression Value);
}
