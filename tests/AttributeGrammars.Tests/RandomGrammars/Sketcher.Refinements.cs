namespace AttributeGrammars.Tests.RandomGrammars;

// What Features.Refined adds to a grammar.
internal sealed partial class Sketcher
{
    private ChildSketch DrawForwardOrList(TypeSketch production, List<TypeSketch> roots)
    {
        var isForward = dice.Chance(60);
        var type = isForward ? production.Lineage.Last() : dice.Pick(roots);
        var arity = isForward ? Arity.One : dice.Pick(Enum.GetValues<Arity>().Where(kind => kind > Arity.Optional));
        return new("K", type, arity, isComputed: true)
        {
            IsForward = isForward,
            Contributes = isForward || dice.Chance(50),
            Built = [.. Enumerable.Repeat(new Shape(sketch.ProductionsOf(type).First(), []), isForward ? 1 : dice.Between(0, 2))],
        };
    }

    private void Refine(bool onDemand)
    {
        foreach (var type in sketch.Types)
        {
            DrawModes(type);
            for (var i = 0; i < type.Rules.Count; i++)
            {
                type.Rules[i] = Refined(type, type.Rules[i]);
            }
        }

        if (onDemand)
        {
            DrawAddressed(dice.Pick(sketch.Types.Where(type => type.Base is null)));
        }
    }

    private void DrawModes(TypeSketch type)
    {
        foreach (var attribute in type.OwnAttributes.Where(name => name is Sketch.Lifted or ['S' or 'T' or 'L', _] && dice.Chance(40)))
        {
            type.OwnModes[attribute] = dice.Pick(ComputeMode.OnFirstRead, ComputeMode.OnEveryRead);
            type.NotKept.Remove(attribute);
        }
    }

    private RuleSketch Refined(TypeSketch type, RuleSketch rule)
    {
        rule.TakesIndex = rule.Form is Form.Chain or Form.ChainBack && dice.Chance(50);
        if (rule is { Form: Form.Define, Child: null } && type.Base?.RuleFor(null, rule.Attribute) is { } above && dice.Chance(70))
        {
            rule.Reads.Add(new(null, rule.Attribute) { Above = above });
        }

        return rule.Form == Form.ContributeAll && dice.Chance(50) ? rule with { Form = Form.ContributeIfNotNull } : rule;
    }

    private void DrawAddressed(TypeSketch collector)
    {
        foreach (var production in sketch.Productions.Where(_ => dice.Chance(70)))
        {
            var form = dice.Pick(Form.Contribute, Form.ContributeAll, Form.ContributeIfNotNull);
            var rule = new RuleSketch(rules += 2, form, null, Sketch.Addressed) { Collector = collector, IsAddressed = dice.Chance(75) };
            rule.SecondReads.AddRange(Reads(production, Sketch.Addressed).Take(1));
            AddRule(production, rule);
        }

        // Only now, so that no rule reads it.
        collector.OwnAttributes.Add(Sketch.Addressed);
    }
}
