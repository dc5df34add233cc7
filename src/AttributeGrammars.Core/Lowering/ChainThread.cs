using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>One chain on its way through a production's children, left to right.</summary>
internal sealed class ChainThread(Slot start, Slot end, ImplicitRules rules, SlotTable slots)
{
    /// <summary>The position past the last child.</summary>
    public const int End = int.MaxValue;

    private readonly Dictionary<int, Occurrence> after = [];

    public string Origin => field ??= $"Chain on {rules.Credit(start, rules.Side.Branches.FirstOrDefault(TakesPart))}";

    /// <summary>The chain's value on reaching a position; at <see cref="End"/>, on leaving the production.</summary>
    public Occurrence Before(int position, Branch? asker)
    {
        var previous = Previous(position);
        if (previous is null)
        {
            rules.Needs.Add((start, asker));
            return new(0, start);
        }

        var last = new Occurrence(previous.Position, end);
        if (previous.Holder == Holder.One)
        {
            return last;
        }

        if (!after.TryGetValue(previous.Position, out var value))
        {
            var slot = SlotAfter(previous);
            value = after[previous.Position] = rules.AddLocal(slot, new LastOr(last, Before(previous.Position, asker)), Origin);
        }

        return value;
    }

    /// <summary>A child that stands for its parent gets what that got, and gives what that gives.</summary>
    private Branch? Previous(int position)
    {
        var forward = rules.Side.Forward?.Child is { } child && TakesPart(child) ? child : null;
        if (forward is not null && (position == forward.Position || position == End))
        {
            return position == End ? forward : null;
        }

        return rules.Side.Branches.LastOrDefault(branch => branch.Position < position && TakesPart(branch));
    }

    private bool TakesPart(Branch child) => !child.HasParameters && rules.Flow.Inputs(child.Type).Contains(start);

    private Slot SlotAfter(Branch child)
    {
        // An optional child has a value of its own under the plain name, and a list has none.
        var identifier = $"{(child.Holder.IsList() ? "" : "Past")}{child.Name}_{end.Identifier}";
        var key = $"{end.Identifier} after {child.Name}";
        return slots.Hidden(SlotKind.Value, key, $"{end.Name} after {child.Name}", identifier, end.Type, end.Name);
    }
}
