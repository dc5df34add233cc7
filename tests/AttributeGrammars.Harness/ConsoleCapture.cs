using System.Globalization;
using System.Text;

namespace AttributeGrammars.Tests.Harness;

/// <summary>Sends console output to the test that caused it, so that tests can run side by side.</summary>
internal sealed class ConsoleCapture : TextWriter
{
    private static readonly AsyncLocal<StringBuilder?> Current = new();

    private readonly TextWriter original = Console.Out;

    static ConsoleCapture() => Console.SetOut(new ConsoleCapture());

    private ConsoleCapture()
        : base(CultureInfo.InvariantCulture) => NewLine = "\n";

    public override Encoding Encoding => Encoding.UTF8;

    public static string Of(Action action)
    {
        var text = Current.Value = new StringBuilder();
        try
        {
            action();
            return text.ToString();
        }
        finally
        {
            Current.Value = null;
        }
    }

    public override void Write(char value)
    {
        if (Current.Value is { } text)
        {
            text.Append(value);
        }
        else
        {
            original.Write(value);
        }
    }
}
