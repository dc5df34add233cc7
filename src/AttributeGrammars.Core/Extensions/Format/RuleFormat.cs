using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Extensions.Format;

/// <summary>The lines of a contract for a rule: what it defines and what it reads, without its code.</summary>
internal static class RuleFormat
{
    /// <param name="isInheritable">Whether an extension's productions may call it. If not, its reads may change freely.</param>
    public static Entry Write(Rule rule, bool isInheritable) => new Entry("rule")
        .With("kind", rule.Kind).With("child", rule.Target?.Owner).With("attribute", rule.Target?.Attribute).With("of", rule.Target?.Type)
        .Add(Write("value", rule.Value, isInheritable), Write("second", rule.Second, isInheritable), Write("to", rule.To, isInheritable));

    public static Rule Read(Entry rule, Place place)
    {
        var target = rule.Find("attribute") is { } attribute ? new Target(rule.Text("child"), attribute, rule.Text("of")) : null;
        var value = ReadFunction(rule.One("value"), place) ?? throw new FormatException("A rule has no value.");
        return new(rule.Choice<RuleKind>("kind"), place, target, value)
        {
            Second = ReadFunction(rule.One("second"), place),
            To = ReadFunction(rule.One("to"), place),
        };
    }

    private static Entry? Write(string tag, Function? function, bool isInheritable) => function is null ? null : new Entry(tag)
        .With("method", isInheritable ? function.Name : null)
        .Flag("index", isInheritable && function.Inputs.Exists(input => input.Kind == InputKind.Index))
        .Flag("refines", function.BaseGetter is not null)
        .Flag("reachesIn", function.ReachesIntoChild)
        .Add(function.HandsOn.Select(child => new Entry("handsOn").With("child", child)))
        .Add(function.Reads.Select(read => Write(read, isInheritable)).OrderBy(read => read.Format(true), StringComparer.Ordinal));

    private static Function? ReadFunction(Entry? function, Place place) => function is null ? null : new(function.Find("method") ?? "")
    {
        Inputs = function.Has("index") ? [new(InputKind.Index)] : [],
        BaseGetter = function.Has("refines") ? "" : null,
        ReachesIntoChild = function.Has("reachesIn"),
        HandsOn = [.. function.All("handsOn").Select(entry => entry.Text("child"))],
        Reads = [.. function.All("reads").Select(read => ReadUse(read, place))],
    };

    private static Entry Write(Read read, bool isInheritable) => new Entry("reads") { IsExplanation = !isInheritable }
        .With("kind", read.Kind).With("child", read.Owner).With("attribute", read.Attribute).With("of", read.Type)
        .With("onlyIn", read.OnlyIn).Flag("conditional", read.IsConditional)
        .Add(read.NotIn.Select(type => new Entry("notIn").With("type", type)));

    private static Read ReadUse(Entry read, Place place) =>
        new(read.Choice<ReadKind>("kind"), read.Text("child"), read.Text("attribute"), read.Text("of"), place)
        {
            ThroughGetter = true,
            IsConditional = read.Has("conditional"),
            OnlyIn = read.Find("onlyIn"),
            NotIn = [.. read.All("notIn").Select(entry => entry.Text("type"))],
        };
}
