using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Where each value of a plan is at the present point of a visit: in a local, or in its home, which is some field.</summary>
/// <param name="spills">Receives the declarations of the production's fields that are used as homes.</param>
/// <param name="inRegion">Whether the visit evaluates only one task's regions.</param>
internal sealed class Values(Layout layout, Plan plan, ISet<string> spills, bool inRegion)
{
    private readonly Production production = plan.Production;
    private Dictionary<Occurrence, string> locals = [];
    private Lifetimes? lifetimes;

    public NameScope Names { get; } = new(plan.Production.Type.Members.SelectMany(member => member.Aliases.Select(alias => alias.Access).Append(member.Access)).OfType<string>());

    /// <summary>The name of the parameter that holds the walk.</summary>
    public string Walk => Names.For(nameof(Walk), "walk");

    /// <summary>The name of the parameter that holds the node's patch, in a visit for one task's regions.</summary>
    public string? Patch => inRegion ? Names.For(nameof(Patch), "patch") : null;

    /// <summary>The loop that is being written.</summary>
    public Cursor? Cursor { get; set; }

    /// <summary>Forgets the locals that are declared between now and the call of the result.</summary>
    public Action OpenBlock()
    {
        var outer = new Dictionary<Occurrence, string>(locals);
        return () => locals = outer;
    }

    /// <summary>Says that the value is in its local from here on.</summary>
    public string Bind(Occurrence occurrence) => locals[occurrence] = Names.Fresh(occurrence.Position == 0
        ? NameScope.CamelCase(occurrence.Slot.Identifier)
        : $"{NameScope.CamelCase(production.ChildAt(occurrence.Position).Name)}_{occurrence.Slot.Identifier}");

    public IEnumerable<Occurrence> Bound => locals.Keys;

    public bool IsBound(Occurrence occurrence) => locals.ContainsKey(occurrence);

    public string Of(Occurrence occurrence)
    {
        if (locals.TryGetValue(occurrence, out var local))
        {
            return local;
        }

        // Another task's array may not be there yet.
        var home = Home(occurrence, Cursor?.Element, Cursor?.Index);
        return inRegion && Cursor is not null && FieldOf(occurrence) is null ? $"({Owns(occurrence)} ? {home} : default)" : home;
    }

    /// <summary>What makes a statement run only if the occurrence is this task's to compute.</summary>
    public string Guard(Occurrence occurrence) => inRegion ? $"if ({Owns(occurrence)}) " : "";

    /// <summary>The patch of the child, or of the present element.</summary>
    public string? PatchOf(Child child) => inRegion ? FormattableString.Invariant($"{Patch}[{child.Position - 1}]{(child.IsList ? $"[{Cursor!.Index}]" : "")}") : null;

    /// <summary>The child, the list, or the present element.</summary>
    public string NodeOf(Child child) => child.IsList ? Cursor!.Element : AccessTo(child);

    public string AccessTo(Child child) => child.Holding?.Access ?? Home(new(0, child.ComputedBy!));

    /// <summary>The attribute whose field holds the occurrence.</summary>
    public Declared? FieldOf(Occurrence occurrence) =>
        layout.Storage.FieldIn(occurrence.Position == 0 ? production.Type : production.ChildAt(occurrence.Position).Symbol.Type, occurrence.Slot);

    public bool IsLasting(Occurrence occurrence) => (lifetimes ??= layout.Storage.Of(plan)).Lasting.Contains(occurrence);

    /// <param name="element">For an occurrence in a list, the element.</param>
    /// <param name="index">And its place.</param>
    public string Home(Occurrence occurrence, string? element = null, string? index = null)
    {
        var child = occurrence.Position == 0 ? null : production.ChildAt(occurrence.Position);
        if (FieldOf(occurrence) is { } declared)
        {
            return child is null ? layout.Field(declared) : $"{(child.IsList ? element : AccessTo(child))}.{layout.Field(declared)}";
        }

        return child is { IsList: true } ? $"{Spill(occurrence)}[{index}]" : Spill(occurrence);
    }

    /// <summary>A list's values wait in an array of the parent, as one element may be at several places.</summary>
    public string Spill(Occurrence occurrence)
    {
        var child = occurrence.Position == 0 ? null : production.ChildAt(occurrence.Position);
        var name = layout.SpillName(child?.Name ?? "", occurrence.Slot);
        spills.Add(NodeFields.Declaration(production.Type, "private", FormulaCode.TypeOf(occurrence.Slot) + (child is { IsList: true } ? "[]" : ""), name));
        return NodeFields.ValueIn(production.Type, name);
    }

    private string Owns(Occurrence occurrence) => FormattableString.Invariant($"{Patch}.Owns({Walk}, {layout.Partitions![production].PartOf(occurrence)})");
}

/// <summary>The variables of a loop over a list.</summary>
internal sealed record Cursor(string List, string Count, string Index, string Element)
{
    public static string CountOf(string list, Holder holder) => holder is Holder.Array or Holder.ImmutableArray or Holder.ImmutableList ? $"{list}.Length" : $"{list}.Count";
}
