using System.Text;
using AttributeGrammars.Tool;

// Every format is UTF-8, whatever the console's code page.
await using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) { NewLine = "\n" };
return await new Commands(output, Console.Error) { HeartbeatInterval = TimeSpan.FromSeconds(3) }.RunAsync(args);
