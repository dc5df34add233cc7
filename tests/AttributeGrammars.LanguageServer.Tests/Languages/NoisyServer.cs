using System.Diagnostics;
using AttributeGrammars.Tests.Editors.Modules;

namespace AttributeGrammars.Tests.Editors;

/// <summary>The tests' assembly as a program: a server on the standard streams, whose function prints in every way.</summary>
public static class NoisyServer
{
    public static Task<int> Main()
    {
        var earlier = OperatingSystem.IsLinux() ? Console.Out : Console.Error;
        return Module.Server().Hover((Print _) => MakeNoise(earlier)).RunAsync();
    }

    private static string MakeNoise(TextWriter earlier)
    {
        earlier.WriteLine("by an earlier writer");
        Console.WriteLine("by the console");
        using var stream = Console.OpenStandardOutput();
        stream.Write("by the stream\n"u8);
        Process.Start(OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd", "/c echo by a child") : new("echo", "by a child"))!.WaitForExit();
        return Console.ReadLine() ?? "no input";
    }
}
