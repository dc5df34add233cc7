using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Scheduling;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Where each value of a plan is at the present point of a visit: in a local, or in its home, which is some field.</summary>
/// <param name="spills">Receives the declarations of the production's fields that are used as homes.</param>
internal sealed class Values(Layout layout, Plan plan, ISet<string> spills)
{
    private readonly Production production = plan.Production;
    private Dictionary<Occurrence, string> locals = [];

    public NameScope Names { get; } = new(plan.Production.Type.Members.Select(member => member.Access ?? member.Name));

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

    public bool IsBound(Occurrence occurrence) => locals.ContainsKey(occurrence);

    public string Of(Occurrence occurrence) => locals.TryGetValue(occurrence, out var local) ? local : Home(occurrence, Cursor?.Element, Cursor?.Index);

    /// <summary>The child, the list, or the present element.</summary>
    public string NodeOf(Child child) => child.IsList ? Cursor!.Element : AccessTo(child);

    public string AccessTo(Child child) => child.Member?.Access ?? Home(new(0, child.ComputedBy!));

    /// <summary>The attribute whose field holds the occurrence.</summary>
    public Declared? FieldOf(Occurrence occurrence) =>
        layout.Storage.FieldIn(occurrence.Position == 0 ? production.Type : production.ChildAt(occurrence.Position).Symbol.Type, occurrence.Slot);

    public bool IsLasting(Occurrence occurrence) => layout.Storage.Of(plan).Lasting.Contains(occurrence);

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
        spills.Add(Layout.Declaration(production.Type, "private", FormulaCode.TypeOf(occurrence.Slot) + (child is { IsList: true } ? "[]" : ""), name));
        return Layout.ValueIn(production.Type, name);
    }
}

/// <summary>The variables of a loop over a list.</summary>
internal sealed record Cursor(string List, string Count, string Index, string Element)
{
    public static string CountOf(string list, Holder holder) => holder is Holder.Array or Holder.ImmutableArray or Holder.ImmutableList ? $"{list}.Length" : $"{list}.Count";
}
