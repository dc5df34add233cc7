using System.Xml.Linq;

namespace Layout;

// The picture. It is made when it is read, so a layout that nobody draws costs nothing for it.
public partial record Box
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial IReadOnlyList<XElement> Shapes { get; }

    public XElement ToSvg() => Element("svg", Size(Width, Height), new XAttribute("style", "font: 13px monospace; background: white"), Shapes);

    protected static XElement Element(string name, params object[] content) => new(Svg + name, content);

    protected static XAttribute[] Size(int width, int height) => [new("width", width), new("height", height)];

    protected static XElement Moved(IReadOnlyList<XElement> shapes, int x, int y) =>
        Element("g", new XAttribute("transform", FormattableString.Invariant($"translate({x} {y})")), shapes);
}

public partial record Column
{
    private void Drawing(Rules r) => r.Define(Shapes, () =>
    {
        var (shapes, y) = (new List<XElement>(), 0);
        foreach (var item in Items)
        {
            shapes.Add(Moved(item.Shapes, 0, y));
            y += item.Height;
        }

        return shapes;
    });
}

public partial record Row
{
    private void Drawing(Rules r) => r.Define(Shapes, () => [.. Items.Select((item, i) => Moved(item.Shapes, i * item.Width, 0))]);
}

public partial record Frame
{
    private void Drawing(Rules r) => r.Define(Shapes, () =>
    [
        Element("rect", Size(Content.Width + (2 * Padding), Height), new XAttribute("style", "fill: none; stroke: gray")),
        Moved(Content.Shapes, Padding, Padding),
    ]);
}

public partial record Label
{
    private const int Baseline = 12;

    private void Drawing(Rules r) =>
        r.Define(Shapes, () => [.. Lines.Select((line, i) => Element("text", new XAttribute("y", Baseline + (i * LineHeight)), line))]);
}
