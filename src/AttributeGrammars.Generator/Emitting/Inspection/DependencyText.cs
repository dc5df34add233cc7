using System.Globalization;
using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Generator.Emitting.Inspection;

/// <summary>Packs what a production's rules read into one string, which costs a build next to nothing. The library's <c>Equations</c> unpacks it.</summary>
internal sealed class DependencyText
{
    private const string Neighbour = "^";

    private readonly List<string> names = [];
    private readonly Dictionary<string, string> numbers = [];
    private readonly Production production;

    private DependencyText(Production production) => this.production = production;

    /// <param name="variants">One type as a production of each symbol that it is visited as.</param>
    public static string Of(IEnumerable<Production> variants)
    {
        var equations = variants.SelectMany(variant => variant.Equations).Where(equation => equation.Uses.Any()).GroupBy(equation => equation.Target).Select(same => same.First()).ToList();
        if (equations.Count == 0)
        {
            return "";
        }

        var text = new DependencyText(variants.First());
        var packed = string.Join(";", equations.Select(text.Pack));
        return $"{string.Join(" ", text.names)}:{packed}";
    }

    private string Pack(Equation equation) => $"{Pack(new Use(equation.Target))}=" + equation switch
    {
        { Value: LastOr last } => $"{Pack(new Use(last.Last))}?{Pack(new Use(last.Incoming))}",
        { Step: { } step } => $"{Pack(equation.Value)}{(equation.IsBackward ? '<' : '>')}{Pack(step)}",
        _ => Pack(equation.Value),
    };

    private string Pack(Formula formula) => string.Join(",", formula.Uses.Select(Pack).Distinct());

    private string Pack(Use use) => use.Occurrence.Position == 0
        ? NumberOf(use.Occurrence.Slot.Key())
        : $"{NumberOf(use.OfNeighbour ? Neighbour : production.ChildAt(use.Occurrence.Position).Name)}.{NumberOf(use.Occurrence.Slot.Key())}";

    private string NumberOf(string name)
    {
        if (!numbers.TryGetValue(name, out var number))
        {
            numbers[name] = number = names.Count.ToString(CultureInfo.InvariantCulture);
            names.Add(name);
        }

        return number;
    }
}
