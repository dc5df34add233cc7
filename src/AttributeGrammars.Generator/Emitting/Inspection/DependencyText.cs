using System.Globalization;
using System.Text;
using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Generator.Emitting.Inspection;

/// <summary>Packs what a production's rules read into one string, which costs a build next to nothing. The library's <c>Equations</c> unpacks it.</summary>
internal sealed class DependencyText
{
    private const string Neighbour = "^";

    private readonly List<string> names = [];
    private readonly Dictionary<string, string> numbers = [];
    private readonly StringBuilder packed = new();
    private readonly HashSet<Occurrence> read = [];
    private readonly Production production;

    private DependencyText(Production production) => this.production = production;

    /// <param name="variants">One type as a production of each symbol that it is visited as.</param>
    public static string Of(IEnumerable<Production> variants)
    {
        var text = new DependencyText(variants.First());
        HashSet<Occurrence> defined = [];
        foreach (var equation in variants.SelectMany(variant => variant.Equations).Where(equation => equation.Uses.Any() && defined.Add(equation.Target)))
        {
            text.Pack(equation);
        }

        return defined.Count == 0 ? "" : $"{string.Join(" ", text.names)}:{text.packed}";
    }

    private void Pack(Equation equation)
    {
        packed.Append(packed.Length > 0 ? ";" : "");
        Pack(equation.Target).Append('=');
        if (equation.Value is LastOr last)
        {
            Pack(last.Last).Append('?');
            Pack(last.Incoming);
            return;
        }

        Pack(equation.Value);
        if (equation.Step is { } step)
        {
            packed.Append(equation.IsBackward ? '<' : '>');
            Pack(step);
        }
    }

    private void Pack(Formula formula)
    {
        read.Clear();
        foreach (var use in formula.Uses)
        {
            if (read.Add(use.OfNeighbour ? use.Occurrence with { Position = -1 } : use.Occurrence))
            {
                packed.Append(read.Count > 1 ? "," : "");
                Pack(use.Occurrence, use.OfNeighbour);
            }
        }
    }

    private StringBuilder Pack(Occurrence occurrence, bool ofNeighbour = false)
    {
        if (occurrence.Position > 0)
        {
            packed.Append(NumberOf(ofNeighbour ? Neighbour : production.ChildAt(occurrence.Position).Name)).Append('.');
        }

        return packed.Append(NumberOf(occurrence.Slot.Key()));
    }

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
