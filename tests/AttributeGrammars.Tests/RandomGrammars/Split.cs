namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Which productions of a sketch an extension has. Heirs, where there are any, are the extension's too.</summary>
/// <param name="Moved">The host lacks these, so its contract may be too narrow for them.</param>
/// <param name="Repeated">The host has these, and the extension has them again under the name of an heir. They keep any contract.</param>
internal sealed record Split(HashSet<TypeSketch> Moved, HashSet<TypeSketch> Repeated)
{
    public static Split Draw(Sketch sketch, Options options, Dice dice)
    {
        // The host must have what some rule or child names, and a leaf for each nonterminal.
        var children = sketch.Types.SelectMany(type => type.OwnChildren).ToList();
        var named = children.Select(child => child.Type)
            .Concat(children.SelectMany(child => child.Built).Select(built => built.Production))
            .Concat(sketch.Types.SelectMany(type => type.Rules).SelectMany(rule => rule.Reads.Concat(rule.SecondReads)).Select(read => read.Narrowed));
        var free = sketch.Productions.Except(named.OfType<TypeSketch>()).ToList();

        // The last production of a nonterminal leads to the next one, and so holds the host together.
        var linking = sketch.Types.Where(type => type.Base is null).SkipLast(1).Select(root => sketch.ProductionsOf(root).Last());
        HashSet<TypeSketch> moved = [.. free.Except(linking).Where(production => production.Children.Any() && dice.Chance(25))];
        return new(moved, [.. free.Except(moved).Where(_ => !options.Derives && dice.Chance(70))]);
    }
}
