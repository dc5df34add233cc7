using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AttributeGrammars.Editors;

/// <summary>Takes the standard streams for the protocol alone, so that no other code in the process can disturb it.</summary>
internal static partial class StandardStreams
{
    private const string Descriptors = "/proc/self/fd";
    private const int InputDescriptor = 0;
    private const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;
    private const int OutputHandle = -11;
    private const int ErrorHandle = -12;

    public static Stream TakeInput()
    {
        Console.SetIn(TextReader.Null);
        return Console.OpenStandardInput();
    }

    /// <summary>Redirecting the console isn't enough: native code, child processes and <c>OpenStandardOutput</c> go round that.</summary>
    public static Stream TakeOutput()
    {
        var output = OperatingSystem.IsWindows() ? RedirectHandle() : RedirectDescriptor();
        Console.SetOut(Console.Error);
        return output;
    }

    [SupportedOSPlatform("windows")]
    private static Stream RedirectHandle()
    {
        var output = Console.OpenStandardOutput();
        SetStdHandle(OutputHandle, GetStdHandle(ErrorHandle));
        return output;
    }

    private static Stream RedirectDescriptor()
    {
        List<int> redirected = [OutputDescriptor, .. CopiesOfOutput()];
        if (Duplicate(OutputDescriptor) is not (>= 0 and var own))
        {
            return Console.OpenStandardOutput();
        }

        redirected.ForEach(descriptor => _ = Duplicate(ErrorDescriptor, descriptor));
        return new FileStream(new SafeFileHandle(own, ownsHandle: true), FileAccess.Write, bufferSize: 0);
    }

    /// <summary>A console stream that was opened earlier, as by a logger, has a descriptor of its own. Only Linux lists them.</summary>
    private static IEnumerable<int> CopiesOfOutput()
    {
        // A terminal or a socket may be the input too, and the copies of that must stay.
        var output = Directory.Exists(Descriptors) ? TargetOf(OutputDescriptor) : null;
        return output is null || output == TargetOf(InputDescriptor) ? [] :
            from path in Directory.GetFileSystemEntries(Descriptors)
            let descriptor = int.Parse(Path.GetFileName(path), CultureInfo.InvariantCulture)
            where TargetOf(descriptor) == output
            select descriptor;

        static string? TargetOf(int descriptor) => new FileInfo($"{Descriptors}/{descriptor}").LinkTarget;
    }

    [LibraryImport("libc", EntryPoint = "dup")]
    private static partial int Duplicate(int descriptor);

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Duplicate(int descriptor, int replaced);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetStdHandle(int which, nint handle);
}
