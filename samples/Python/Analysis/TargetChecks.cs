namespace Python;

// What can be assigned to or deleted: a name, a member, a subscript, and tuples and lists of those.
public partial record Value
{
    /// <summary>The first part that is no target.</summary>
    [Synthesized(Keep = false)] public partial SourceSpan? NoTarget { get; }

    /// <summary>Whether it is one target, as <c>+=</c> and an annotation need.</summary>
    [Synthesized(Keep = false)] public partial bool IsOneTarget { get; }

    private void TargetRules(Rules r)
    {
        r.Define(IsOneTarget, () => this is Variable or Member or Subscript);
        r.Define(NoTarget, () => IsOneTarget ? null : Span);
    }
}

public partial record Parenthesized
{
    private void TargetRules(Rules r)
    {
        r.Define(IsOneTarget, () => Inner?.IsOneTarget ?? false);
        r.Define(NoTarget, () => Inner?.NoTarget);
    }
}

public partial record Starred
{
    private void TargetRules(Rules r) => r.Define(NoTarget, () => Inner.NoTarget);
}

public partial record Tuple
{
    private void TargetRules(Rules r) =>
        r.Define(NoTarget, () => First.NoTarget ?? Rest.Select(item => item.NoTarget).FirstOrDefault(span => span is not null));
}

public partial record ListDisplay
{
    private void TargetRules(Rules r) =>
        r.Define(NoTarget, () => Items.Select(item => item.NoTarget).FirstOrDefault(span => span is not null));
}

public partial record Target
{
    private void TargetRules(Rules r) => r.ContributeAll((Module module) => module.Errors, () => Finding.OfTargets([Value.NoTarget]));
}

public partial record Assignment
{
    private void TargetRules(Rules r) =>
        r.ContributeAll((Module module) => module.Errors, () => Finding.OfTargets(Targets.Select(target => target.NoTarget)));
}

public partial record Delete
{
    private void TargetRules(Rules r) =>
        r.ContributeAll((Module module) => module.Errors, () => Finding.OfTargets(Targets.Select(target => target.NoTarget)));
}

public partial record AugmentedAssignment
{
    private void TargetRules(Rules r) => r.Contribute(
        (Module module) => module.Errors,
        () => new Finding(Target.Span, $"'{Operator}' needs one name, member or subscript on its left."),
        when: () => !Target.IsOneTarget);
}

public partial record AnnotatedAssignment
{
    private void TargetRules(Rules r) => r.Contribute(
        (Module module) => module.Errors,
        () => new Finding(Target.Span, "Only one name, member or subscript can be annotated."),
        when: () => !Target.IsOneTarget);
}
