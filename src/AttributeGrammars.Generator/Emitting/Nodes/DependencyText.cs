using System.Globalization;
using System.Text;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Generator.Code;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>Packs what a production's rules read into one string, which costs a build next to nothing. The library unpacks it.</summary>
internal sealed class DependencyText
{
    private const string Neighbour = "^";

    private readonly List<string> names = [];
    private readonly Dictionary<string, string> numbers = [];
    private readonly StringBuilder packed = new();
    private readonly HashSet<Occurrence> read = [];
    private readonly Production production;

    private DependencyText(Production production) => this.production = production;

    public static string Of(Production production)
    {
        var text = new DependencyText(production);
        foreach (var equation in production.Equations.Where(equation => equation.Uses.Any()))
        {
            text.Pack(equation);
        }

        return text.packed.Length == 0 ? "" : $"{string.Join(" ", text.names)}:{text.packed}";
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
        if (production.ChildOf(occurrence) is { } child)
        {
            packed.Append(NumberOf(ofNeighbour ? Neighbour : child.Name)).Append('.');
        }

        return packed.Append(NumberOf(occurrence.Slot.Key));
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
