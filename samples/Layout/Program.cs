using Layout;

// A page of a thousand labels: ten rows of four frames, of 25 each. The frames of all rows but the first have a greatest width.
Label[] labels = [.. Enumerable.Range(1, 1000).Select(number => new Label($"Label {number} has a few words."))];
var frames = labels.Chunk(25).Select((column, i) => new Frame(new Column(column), i < 4 ? int.MaxValue : 200));
Box page = new Column([.. frames.Chunk(4).Select(row => new Row(row))]);

Report("The first layout", () => page.Evaluate(width: 800));
var edit = Report("One label changed", () => page = Tree.Replace(page, labels[2], new Label("This one has grown, and now takes up three lines of text.")));
foreach (var step in edit.Where(step => step.Attribute == nameof(Box.Height)))
{
    Console.WriteLine($"  {step.Node.GetType().Name}.Height = {step.Value}, because {step.Reason}");
}

Report("The page resized", () => page.Reevaluate(width: 1000));

var file = args is [var path, ..] ? path : "layout.svg";
try
{
    page.ToSvg().Save(file);
    Console.WriteLine($"The picture is in {file}.");
    return 0;
}
catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
{
    Console.Error.WriteLine($"{file}: {exception.Message}");
    return 1;
}

IReadOnlyList<TraceStep> Report(string what, Action change)
{
    using var trace = EvaluationTrace.Start();
    change();
    var height = page.Height;
    Console.WriteLine($"{what}: {trace.Steps.Count} rules ran, and the height is {height}.");
    return trace.Steps;
}
