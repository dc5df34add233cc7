using DataFlow;

// Usage: DataFlow [script]
var path = args is [var given, ..] ? given : Path.Combine(AppContext.BaseDirectory, "example.flow");
if (!File.Exists(path))
{
    Console.Error.WriteLine($"There is no file {path}.");
    return 2;
}

var text = File.ReadAllText(path);
if (!Script.TryParse(text, out var script, out var errors))
{
    foreach (var error in errors)
    {
        Console.Error.WriteLine($"{error.Line}:{error.Column}: error: {error.Message}");
    }

    return 1;
}

foreach (var line in Listing.Of(script, text))
{
    Console.WriteLine(line);
}

return script.Messages.Any(message => message.IsError) ? 1 : 0;
