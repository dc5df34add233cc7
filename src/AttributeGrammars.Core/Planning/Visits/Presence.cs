using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>What is left of a production's dependencies once it is known whether a child is there.</summary>
internal static class Presence
{
    public static Production With(Production production, int position)
    {
        return production with { Equations = [.. production.Equations.Select(Certain)] };

        Equation Certain(Equation equation) => equation.Value is LastOr last && last.Last.Position == position
            ? equation with { Value = new Copy(new(last.Last)) }
            : equation;
    }

    public static Production Without(Production production, int position)
    {
        return production.With(production.ChildAt(position) with { IsSkipped = true }) with
        {
            Equations =
            [
                .. from equation in production.Equations
                   where equation.Target.Position != position
                   select equation with { Value = Rest(equation.Value), Step = equation.Step is null ? null : Rest(equation.Step) },
            ],
        };

        Formula Rest(Formula formula) => formula switch
        {
            Call call => Reading(call),
            Contribution(var item, var condition, var kind) =>
                new Contribution(Reading(item), condition is null ? null : Reading(condition), kind),
            LastOr last when last.Last.Position == position => new Copy(new(last.Incoming)),
            Join { Parts: [var only] } when only.Position == position => new Blank(),
            Join join => new Join([.. join.Parts.Where(part => part.Position != position)]),
            After after => new After(Others(after.Awaited)),
            _ => formula,
        };

        Call Reading(Call call) => call with { Reads = Others(call.Reads) };

        List<Use> Others(IEnumerable<Use> uses) => [.. uses.Where(use => use.Occurrence.Position != position)];
    }

    /// <summary>
    /// A production that no finite tree has. Its rules may seem circular, and none ever runs:
    /// the visits go down the children that never end, until they meet a null or a node that contains itself.
    /// </summary>
    public static Production Endless(Production production, Func<Child, bool> neverEnds) => production with
    {
        Children = [.. production.Children.Select(child => child with { IsSkipped = !neverEnds(child) })],
        Equations =
        [
            .. from equation in production.Equations
               where equation.Target.IsOnThisNode || neverEnds(production.ChildAt(equation.Target.Position))
               select new Equation(equation.Target, equation.Value is After ? new After([]) : new Blank(), equation.Place),
        ],
    };
}
