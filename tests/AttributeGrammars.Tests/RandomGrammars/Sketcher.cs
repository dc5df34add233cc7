namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>
/// Draws a random grammar. Random reads nearly always close a cycle, so reads are then removed until small trees have none.
/// What is left lies close to the border: it is often apparently circular, or circular in larger trees only.
/// </summary>
internal sealed partial class Sketcher
{
    private readonly Dice dice;
    private readonly bool isRich;
    private readonly bool favoursChains;
    private readonly bool isRefined;
    private readonly bool isAspect;
    private readonly Sketch sketch;
    private readonly int mostReads;
    private readonly int laneLoyalty;
    private readonly bool isKnotted;
    private int rules;

    private Sketcher(int seed, Features features)
    {
        (dice, isRich, favoursChains) = (new(seed), features != Features.Plain, features == Features.Chains);
        (isRefined, isAspect) = (features == Features.Refined, features == Features.OfAspects);
        sketch = new($"G{seed}", dice.Chance(50), []);
        isKnotted = dice.Chance(50) || favoursChains;
        (mostReads, laneLoyalty) = isKnotted ? (1, 95) : (dice.Between(1, 3), dice.Pick(0, 60, 90));
    }

    public static (Sketch Sketch, IReadOnlyList<Shape> SmallTrees) Draw(int seed, Features features, Options options)
    {
        var sketcher = new Sketcher(seed, features);
        sketcher.DrawTypes();
        if (options.KeepsLittle)
        {
            sketcher.sketch.Types.ForEach(sketcher.DrawUnkept);
        }

        sketcher.sketch.Types.ForEach(sketcher.DrawRules);
        if (sketcher.isRefined)
        {
            sketcher.Refine(options.OnDemand);
        }

        var trees = new SmallTrees(sketcher.sketch, sketcher.dice).UpTo(7);
        sketcher.BreakCycles(trees, sketcher.dice.Pick(1, 2, 3, 4, 7, 7, 7, 7, 7, 7, 7, 7));
        return (sketcher.sketch, trees);
    }

    private bool Sometimes(int percent) => isRich && dice.Chance(percent);

    private void DrawTypes()
    {
        List<TypeSketch> roots = [.. Enumerable.Range(0, dice.Between(2, 3)).Select(i => new TypeSketch($"N{i}", null, isProduction: false))];
        sketch.Types.AddRange(roots);
        string[][] extras = [[Sketch.Copied], [Sketch.ChainIn, Sketch.ChainOut], [Sketch.Lifted], [Sketch.Collected]];
        var chosen = extras.Where(names => Sometimes(40) && !(isAspect && names[0] is Sketch.ChainIn or Sketch.Lifted)).ToList();
        var (lanes, inheriting) = isKnotted ? (2, 100) : (dice.Pick(1, 2, 2, 2, 3), dice.Pick(10, 80, 100, 100, 100, 100));
        foreach (var root in roots)
        {
            root.OwnAttributes.AddRange(Enumerable.Range(0, lanes).Where(_ => dice.Chance(inheriting)).Select(lane => $"I{lane}"));
            root.OwnAttributes.AddRange(Enumerable.Range(0, lanes).Select(lane => $"S{lane}"));
            root.NotKept.UnionWith(root.OwnAttributes.Where(_ => Sometimes(15)));
            root.OwnAttributes.AddRange(chosen.Where(_ => root == sketch.Start || dice.Chance(55)).SelectMany(names => names));
            var middle = Sometimes(30) ? DrawMiddle(root, roots, chosen) : root;
            var count = dice.Between(2, 3);
            sketch.Types.AddRange(Enumerable.Range(0, count).Select(i => new TypeSketch($"P{root.Name[1..]}{i}", i == count - 1 || (i > 0 && dice.Chance(50)) ? middle : root, isProduction: true)));
        }

        // The first production of each nonterminal is a leaf, and the last leads to the next nonterminal.
        foreach (var (root, next) in roots.Zip(roots.Skip(1).Append(null)))
        {
            var productions = sketch.ProductionsOf(root).ToList();
            if (next is not null)
            {
                AddChild(productions[^1], next);
            }

            foreach (var production in productions.Skip(1))
            {
                var narrower = sketch.Types.Where(type => type.Base is not null && roots.IndexOf(type.Lineage.Last()) > roots.IndexOf(root));
                for (var wanted = dice.Between(0, 2); wanted > 0 && wanted >= production.Children.Count(); wanted--)
                {
                    AddChild(production, dice.Pick(Sometimes(15) ? narrower.Append(root) : roots));
                }

                DrawLocals(production, roots);
            }
        }
    }

    private void DrawUnkept(TypeSketch type) => type.NotKept.UnionWith(type.OwnAttributes.Where(_ => dice.Chance(60)));

    private TypeSketch DrawMiddle(TypeSketch root, List<TypeSketch> roots, List<string[]> extras)
    {
        var middle = new TypeSketch($"M{root.Name[1..]}", root, isProduction: false);
        middle.OwnAttributes.Add("T0");
        middle.OwnAttributes.AddRange(extras.Where(names => Sketch.IsInherited(names[0]) && dice.Chance(50)).SelectMany(names => names).Except(root.OwnAttributes));
        if (dice.Chance(60))
        {
            AddChild(middle, dice.Pick(roots));
        }

        sketch.Types.Add(middle);
        return middle;
    }

    private void AddChild(TypeSketch parent, TypeSketch type)
    {
        var arity = !Sometimes(favoursChains ? 80 : 45) ? Arity.One : dice.Chance(favoursChains ? 20 : 40) ? Arity.Optional : dice.Pick(Enum.GetValues<Arity>().Where(kind => kind > Arity.Optional));
        parent.OwnChildren.Add(new($"C{parent.Children.Count() + 1}", type, arity, isComputed: false));
    }

    private void DrawLocals(TypeSketch production, List<TypeSketch> roots)
    {
        if (dice.Chance(25))
        {
            production.OwnAttributes.Add("L0");
        }

        if (isRefined && dice.Chance(40))
        {
            production.OwnChildren.Add(DrawForwardOrList(production, roots));
        }
        else if (Sometimes(15) && !isAspect)
        {
            var type = dice.Pick(roots);
            var child = new ChildSketch("K", type, dice.Chance(70) ? Arity.One : Arity.Optional, isComputed: true);
            child.Built = child.Arity == Arity.One || dice.Chance(70) ? [new(sketch.ProductionsOf(type).First(), [])] : [];
            production.OwnChildren.Add(child);
        }
    }

    private void DrawRules(TypeSketch type)
    {
        List<(ChildSketch? Child, string Attribute)> targets =
        [
            .. type.Attributes.Where(name => !Sketch.IsInherited(name) && name != Sketch.Collected).Select(name => ((ChildSketch?)null, name)),
            .. type.Children.Where(child => child.IsComputed).Select(child => ((ChildSketch?)null, child.Name)),
            .. type.Children.SelectMany(child => child.Type.Attributes.Where(Sketch.IsInherited).Select(name => ((ChildSketch?)child, name))),
        ];
        foreach (var (child, attribute) in targets.Where(target => NeedsRule(type, target.Child, target.Attribute)))
        {
            var form = !(child?.Arity > Arity.Optional) ? Form.Define
                : favoursChains ? dice.Pick(Form.Chain, Form.ChainBack)
                : dice.Pick(Form.Each, Form.Indexed, Form.Chain, Form.Chain, Form.ChainBack);
            var rule = AddRule(type, new(rules += 2, form, child, attribute));
            if (form is Form.Chain or Form.ChainBack)
            {
                rule.SecondReads.AddRange(Reads(type, attribute).Take(dice.Between(0, 1)));
                rule.SecondReads.AddRange(InLane(child!.Type.Attributes.Select(name => new ReadSketch(child, name, Manner.OfNeighbour)), attribute));
                rule.SecondReads.AddRange(favoursChains ? [new(child, dice.Pick("I0", "I1", "S0", "S1"), Manner.OfNeighbour)] : []);
            }
        }

        foreach (var collector in sketch.Types.Where(other => type.IsProduction && other.OwnAttributes.Contains(Sketch.Collected) && dice.Chance(50)))
        {
            var rule = AddRule(type, new(rules += 2, dice.Pick(Form.Contribute, Form.ContributeAll), null, Sketch.Collected) { Collector = collector });
            rule.SecondReads.AddRange(Reads(type, Sketch.Collected).Take(rule.Form == Form.Contribute ? 1 : 0));
        }

        if (type.IsProduction && Sometimes(20) && !isAspect)
        {
            AddRule(type, new(rules += 2, Form.Do, null, "Effect"));
        }
    }

    private bool NeedsRule(TypeSketch type, ChildSketch? child, string attribute)
    {
        if (attribute == Sketch.ChainIn && !type.Attributes.Contains(attribute))
        {
            return false;
        }

        var isImplied = attribute is Sketch.Copied or Sketch.ChainIn or Sketch.ChainOut
            || (attribute == Sketch.Lifted && type.Children.Count(Oracle.CanLift) == 1)
            || (child is null ? type.Forwards(attribute) : child.IsForward)
            || type.RuleFor(child, attribute) is not null;
        return type.IsProduction ? !isImplied || dice.Chance(30) : Sometimes(isRefined ? 50 : 25);
    }

    private RuleSketch AddRule(TypeSketch type, RuleSketch rule)
    {
        rule.Reads.AddRange(Reads(type, rule.Attribute).Where(read => read.Child != rule.Child || read.Attribute != rule.Attribute));
        rule.Reads.AddRange(isKnotted ? Knot(type, rule) : []);
        type.Rules.Add(rule);
        return rule;
    }

    /// <summary>
    /// By chance, apparent cycles and several plans are rare. They come from parents that feed one lane of a child into the other,
    /// and from productions that each carry just one lane through.
    /// </summary>
    private List<ReadSketch> Knot(TypeSketch type, RuleSketch rule)
    {
        if (rule is { Child: not null, Attribute: ['I', '0' or '1'] } && dice.Chance(50))
        {
            rule.Reads.Clear();
            return [new(rule.Child, rule.Attribute == "I0" ? "S1" : "S0")];
        }

        if (rule is { Child: null, Attribute: ['S', var lane] } && dice.Chance(85))
        {
            rule.Reads.Clear();
            return type.Name[^1] % 2 == lane % 2 ? [new(null, $"I{lane}")] : [];
        }

        return [];
    }

    /// <summary>Mostly what comes from outside the production, as in normal form.</summary>
    private IEnumerable<ReadSketch> Reads(TypeSketch type, string target)
    {
        var own = type.Attributes.Select(name => new ReadSketch(null, name));
        var below = type.Children.SelectMany(child => child.Type.Attributes.Select(name => new ReadSketch(child, name)));
        var narrowed =
            from child in type.Children
            where isRich && child is { Arity: Arity.One, IsComputed: false, Type.IsProduction: false }
            from production in sketch.ProductionsOf(child.Type)
            from name in production.OwnAttributes
            select new ReadSketch(child, name, Narrowed: production);
        var candidates = own.Concat(below).Concat(narrowed).Where(read => Sketch.IsInherited(read.Attribute) == (read.Child is null) || read.Attribute == "L0" || dice.Chance(15));
        return InLane(candidates, target).Select(read => Sometimes(10) ? read with { Manner = Manner.InHelper } : read);
    }

    /// <summary>Attributes whose names end alike prefer one another, which leaves independent strands for parents to order as they like.</summary>
    private List<ReadSketch> InLane(IEnumerable<ReadSketch> candidates, string target)
    {
        var loyalty = Sketch.IsInherited(target) ? laneLoyalty / 2 : laneLoyalty;
        var welcome = candidates.Where(read => read.Attribute[^1] == target[^1] || !char.IsDigit(target[^1]) || !dice.Chance(loyalty));
        return [.. dice.Shuffle(welcome).Take(dice.Between(dice.Chance(25) ? 0 : 1, mostReads))];
    }

    private void BreakCycles(IEnumerable<Shape> trees, int largest)
    {
        foreach (var tree in trees.Where(tree => tree.Size <= largest))
        {
            while (Oracle.FindCycle(sketch, tree) is { } cycle)
            {
                var (reads, read) = dice.Pick(cycle);
                reads.Remove(read);
            }
        }
    }
}

internal enum Features
{
    /// <summary>Plain children and written rules.</summary>
    Plain,

    All,

    /// <summary>All, and mostly lists whose chains run both ways and feed each other.</summary>
    Chains,

    /// <summary>All, and lazy attributes, <c>base.X</c>, forwarding, computed lists, indexed chains and the rarer contributions.</summary>
    Refined,

    /// <summary>All that an aspect can have: no computed children, effects, <c>Chain</c> or synthesized copies.</summary>
    OfAspects,
}
