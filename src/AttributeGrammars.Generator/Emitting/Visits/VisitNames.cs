using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>
/// The names of the fields and methods that the types of a static grammar share. After two underscores, a field starts with a small
/// letter and a method with a verb.
/// </summary>
internal sealed class VisitNames
{
    public const string State = "__state";
    public const string ScheduledNode = Runtime.Services + "IScheduledNode";

    private static readonly string[] FixedNames =
    [
        State, PlaceMembers.Field, "__read", "__now", "__Need", "__Changed", "__VisitAll", "__RunEffects",
        "__Describe", "__ValueAt", "__Rebuild", "__Parser", "__Scanner", "__Translator", "__Results",
    ];

    private readonly StaticPlan plan;
    private readonly NameScope names;
    private readonly NameScope stems = new([]);
    private readonly Dictionary<Declared, Text> fields = [];
    private readonly Dictionary<string, Text> members = [];
    private readonly Dictionary<(Protocol, int), VisitSignature> signatures = [];

    public VisitNames(StaticPlan plan)
    {
        var types = plan.Grammar.Hierarchy.Types;
        var taken = types.SelectMany(type => NamesOfMembers(type).Concat(NodeCode.LocationFields(type)));
        this.plan = plan;

        // Members that differ only by case would get the user's type a warning from the SDK's analyzers.
        names = new([.. taken, .. DescriptorMembers.Names, .. MarkMembers.Locals, .. FixedNames], StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The names that no local may hide.</summary>
    public static IEnumerable<string> NamesOfMembers(NodeType type) =>
        type.Members.SelectMany(member => member.Aliases.Select(alias => alias.Access).Append(member.Access)).OfType<string>().Select(Bare);

    /// <summary>The state of a node of this type, as an argument.</summary>
    public static Expression StateOf(NodeType type, Expression? node = null) => $"ref {On(node, NodeFields.ValueIn(type, State))}";

    /// <param name="node">Null for the node itself.</param>
    public static Expression On(Expression? node, Expression member) => node is null ? member : $"{node}.{member}";

    public string FieldName(Declared declared) => names.For(declared.Attribute.Name, FieldFor(declared.Attribute.Name));

    /// <summary>The attribute's stored value, to read or to assign.</summary>
    public Text Field(Declared declared) =>
        fields.TryGetValue(declared, out var field) ? field : fields[declared] = NodeFields.ValueIn(declared.Owner, FieldName(declared));

    /// <summary>A member's value. Its plain name needs no <c>this</c>, since no local has it.</summary>
    public Text Member(string access) => members.TryGetValue(access, out var known) ? known : members[access] = new(Bare(access));

    /// <summary>The field that stands in for the flag of an attribute that has none.</summary>
    public string StampName(Declared declared) => names.For(("stamp", declared.Attribute.Name), $"{FieldName(declared)}_since");

    /// <summary>A field of the production that holds a value from one visit or loop to another.</summary>
    public string HeldName(Child? owner, Slot slot) =>
        names.For((owner?.Name, slot), $"{FieldFor(owner?.Name ?? "held")}_{slot.Identifier}");

    /// <summary>The field where a computed child waits that was built to find its mark.</summary>
    public string BuiltName(Child computed) => names.For(("built", computed.Name), $"__built_{computed.Name}");

    /// <summary>A member that each lazy slot has one of.</summary>
    public string LazyMember(string prefix, Slot slot) => names.For((prefix, slot, "lazy"), $"__{prefix}_{slot.Identifier}");

    /// <summary>Where a slot that is computed on its first read is remembered.</summary>
    public Text LazyValue(NodeType type, Slot slot) => NodeFields.ValueIn(type, LazyMember("value", slot));

    /// <summary>Where it says how far that has come.</summary>
    public Text Progress(NodeType type, Slot slot) => NodeFields.ValueIn(type, LazyMember("progress", slot));

    /// <summary>A member that each symbol has one of.</summary>
    public string SymbolMember(string prefix, NodeType symbol) => names.For((prefix, symbol.Id), $"__{prefix}_{Plain(symbol)}");

    /// <summary>A member that each unrolled list has one of.</summary>
    public string ListMember(string prefix, UnrolledList list) =>
        names.For((prefix, list.Suffix.Original), $"__{prefix}_{list.List.Name}");

    public string SweepName(Sweep sweep, string verb = "Sweep") =>
        names.For((verb, sweep.Protocol, sweep.Visit), FormattableString.Invariant($"__{verb}{sweep.Visit + 1}_{sweep.List.Name}"));

    /// <summary>The visit as its symbol declares it.</summary>
    public VisitSignature SignatureOf(Protocol protocol, int visit)
    {
        if (!signatures.TryGetValue((protocol, visit), out var signature))
        {
            var scope = new NameScope([]);
            Local walk = new(Runtime.Walk, scope.Fresh("walk"));
            var passed = plan.Storage.Signatures.Passed(protocol, visit);
            var parameters = passed.Select(slot => new Local(slot.VariableType, scope.Fresh(NameScope.CamelCase(slot.Identifier))));
            var results = plan.Storage.Signatures.Returned(protocol, visit).Select(slot => slot.VariableType);
            signatures[(protocol, visit)] = signature = new(StemOf(protocol, visit), [.. results], [walk, .. parameters]);
        }

        return signature;
    }

    private static string Bare(string access)
    {
        const string This = "this.";
        var name = access.StartsWith(This, StringComparison.Ordinal) ? access.Substring(This.Length) : "";
        return SyntaxFacts.IsValidIdentifier(name) ? name : access;
    }

    /// <summary>Three underscores would start a rule's name.</summary>
    private static string FieldFor(string name) => name[0] == '_' ? $"__field{name}" : $"__{NameScope.CamelCase(name)}";

    private static string Plain(NodeType type) => string.Concat(type.Name.Select(c => char.IsLetterOrDigit(c) ? c : '_'));

    /// <summary>Says which of several it is, counted from 1, if there are several.</summary>
    private static string Numbered(string word, int index, int count) =>
        count == 1 ? "" : FormattableString.Invariant($"_{word}{index + 1}");

    private string StemOf(Protocol protocol, int visit)
    {
        var symbol = protocol.Symbol;
        var siblings = plan.Schedule.Protocols[symbol].ToList();
        var variant = plan.Schedule.Split?.Symbols.Where(other => other.Type.Id == symbol.Type.Id).ToList().IndexOf(symbol) ?? 0;
        var mark = variant == 0 ? "" : FormattableString.Invariant($"_mark{variant - 1}");
        var stem = Plain(symbol.Type) + mark + Numbered("plan", siblings.IndexOf(protocol), siblings.Count);
        return stems.Fresh(stem + Numbered("visit", visit, protocol.Visits.Count)).TrimStart('@');
    }
}
