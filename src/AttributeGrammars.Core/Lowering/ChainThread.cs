using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>One chain on its way through a production's children, left to right.</summary>
internal sealed class ChainThread(Slot start, Slot end, ImplicitRules rules, SlotTable slots)
{
    private readonly Dictionary<int, Occurrence> after = [];

    public string Origin => $"Chain on {slots.AnyDeclaration(start)}";

    /// <summary>The chain's value on reaching a position; past the last child, on leaving the production.</summary>
    public Occurrence Before(int position, Branch? asker)
    {
        var previous = rules.Side.Branches.LastOrDefault(branch => branch.Position < position && rules.Flow.Inputs(branch.Type).Contains(start));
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
            var slot = slots.Hidden(SlotKind.Value, $"{end.Identifier} after {previous.Name}", $"{end.Name} after {previous.Name}", $"{end.Identifier}_after_{previous.Name}", end.Type);
            value = after[previous.Position] = rules.AddLocal(slot, new LastOr(last, Before(previous.Position, asker)), Origin);
        }

        return value;
    }
}
