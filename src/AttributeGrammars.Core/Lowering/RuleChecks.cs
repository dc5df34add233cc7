using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>What can be wrong with the rules and attributes of one type, whichever productions they serve.</summary>
internal static class RuleChecks
{
    private const string SwitchMode = "set Evaluation = Evaluation.OnDemand in [Grammar]";

    public static IEnumerable<Finding> Of(NodeType type, Hierarchy hierarchy, bool onDemand)
    {
        var first = new Dictionary<(bool IsFixpoint, string Owner, string Attribute), Rule>();
        foreach (var rule in type.Rules)
        {
            if (rule.Kind == RuleKind.Do || rule.Kind.IsContribution() || rule.Target is not { } target)
            {
                continue;
            }

            var key = (rule.Kind == RuleKind.Fixpoint, target.Owner, target.Attribute);
            if (Forbidden(rule, type, hierarchy) is { } reason)
            {
                yield return new(Problem.ForbiddenTarget, rule.Place, reason);
            }
            else if (first.TryGetValue(key, out var earlier))
            {
                var what = rule.Kind == RuleKind.Fixpoint ? "a Fixpoint" : "a rule";
                var message = $"{type.Name} already has {what} for {Spell(target)}{Finding.Citation}. Remove one of the two.";
                yield return new(Problem.DuplicateRule, rule.Place, message) { Related = [earlier.Place] };
            }
            else
            {
                first[key] = rule;
                if (Unfounded(rule, type, hierarchy) is { } finding)
                {
                    yield return finding;
                }
            }
        }

        foreach (var finding in onDemand ? [] : BeyondStaticEvaluation(type, hierarchy))
        {
            yield return finding;
        }
    }

    /// <summary>Why the type may not give this rule, or null if it may.</summary>
    public static string? Forbidden(Rule rule, NodeType type, Hierarchy hierarchy)
    {
        if (rule.Kind == RuleKind.Fixpoint || rule.Target is not { } target || hierarchy.Find(target.Type) is not { } owner)
        {
            return null;
        }

        return (hierarchy.Attribute(owner, target.Attribute)?.Attribute.Kind, IsOwn: target.Owner.Length == 0) switch
        {
            (AttributeKind.Collected, _) =>
                $"{Spell(target)} is collected, so no rule defines it. Add to it with r.Contribute or r.ContributeAll.",
            (AttributeKind.Inherited, IsOwn: true) =>
                $"{type.Name} can't define its own {target.Attribute}: it is inherited, so the parent does. "
                + $"Move the rule to the productions that hold this node, or make {target.Attribute} [Synthesized].",
            (AttributeKind.Synthesized, IsOwn: false) =>
                $"{type.Name} can't define {Spell(target)}: it is synthesized, so the child does. "
                + $"Move the rule to the productions of {owner.Name}, or make {target.Attribute} [Inherited].",
            _ => null,
        };
    }

    /// <summary>Finds a rule that builds on what its attribute doesn't have: a rule above it, or a remembered value.</summary>
    private static Finding? Unfounded(Rule rule, NodeType type, Hierarchy hierarchy)
    {
        if (rule.Target is not { Owner: "", Attribute: var name } || hierarchy.Attribute(type, name) is not { } declared)
        {
            return null;
        }

        if (rule.Kind == RuleKind.Fixpoint && declared.Attribute.Timing == Timing.OnEveryRead)
        {
            return new(Problem.MisplacedCompute, rule.Place,
                $"{name} is computed on every read, so it has no value to iterate. Remove its Compute, or this Fixpoint.");
        }

        var read = rule.Value.Reads.FirstOrDefault(read => read.Kind == ReadKind.Base);
        return read is null || hierarchy.Lineage(type).Skip(1).Any(MayDefine) ? null : new(Problem.NoBaseRule, read.Place,
            $"base.{name} is what the next rule up the class hierarchy would give, but no base of {type.Name} has a rule for {name}. "
            + $"Give one in {declared.Owner.Name}, or write the whole value here.");

        bool MayDefine(NodeType above) =>
            above.Defect is not null
            || above.Rules.Exists(other => other.Kind == RuleKind.Define && other.Target == rule.Target)
            || above.Attributes.Exists(attribute => attribute.Forward && Answers(hierarchy.Find(attribute.ComputedNode)));

        bool Answers(NodeType? child) => child is not null && Forwarding.Answering(child, declared, hierarchy) is not null;
    }

    private static IEnumerable<Finding> BeyondStaticEvaluation(NodeType type, Hierarchy hierarchy)
    {
        foreach (var attribute in type.Attributes)
        {
            if (WhyUnschedulable(attribute) is { } reason)
            {
                yield return new(Problem.NeedsOnDemand, Place.OfMember(type.Id, attribute.Name), $"{type.Name}.{attribute.Name} {reason}");
            }
        }

        foreach (var rule in type.Rules)
        {
            if (rule.Kind == RuleKind.Fixpoint)
            {
                yield return new(Problem.NeedsOnDemand, rule.Place,
                    $"A Fixpoint can't be scheduled. To iterate {rule.Target?.Attribute}, {SwitchMode}.");
            }

            if (rule.To is not null)
            {
                yield return new(Problem.NeedsOnDemand, rule.Place,
                    $"A contribution with 'to' may go to any node, so it can't be scheduled. Leave 'to' out, or {SwitchMode}.");
                continue;
            }

            foreach (var read in ReadsRemotely(rule.Value) || ReadsRemotely(rule.Second) ? RemoteReads(rule, hierarchy) : [])
            {
                yield return new(Problem.NeedsOnDemand, read.Place,
                    $"This reads {hierarchy.Find(read.Type)!.Name}.{read.Attribute} of a node that is neither this {type.Name} "
                    + $"nor one of its children, so it can't be scheduled. Pass the value along in attributes, or {SwitchMode}.");
            }
        }
    }

    private static string? WhyUnschedulable(AttributeDeclaration attribute) => attribute switch
    {
        { Computed: not null, IsMethod: true } =>
            $"is a computed child with parameters, which can't be scheduled. Make it a property, or {SwitchMode}.",
        { Computed: not null, Timing: Timing.OnFirstRead } =>
            $"is a computed child, whose visits are part of the schedule and can't wait for a read. Remove Compute, or {SwitchMode}.",
        { IsMethod: true, Timing: not Timing.OnEveryRead } =>
            "is a method, and attributes with parameters can't be scheduled. Make it a property, "
            + (attribute.Kind == AttributeKind.Synthesized ? "give it Compute = ComputeMode.OnEveryRead, " : "") + $"or {SwitchMode}.",
        _ => null,
    };

    private static bool ReadsRemotely(Function? function) => function?.Reads.Exists(read => read.Kind == ReadKind.Remote) == true;

    private static IEnumerable<Read> RemoteReads(Rule rule, Hierarchy hierarchy) =>
        from read in rule.Reads
        where read is { Kind: ReadKind.Remote, Aspect: null } && hierarchy.Find(read.Type) is not null
        group read by read.Place into same
        select same.First();

    private static string Spell(Target target) => target.Owner.Length == 0 ? target.Attribute : $"{target.Owner}.{target.Attribute}";
}
