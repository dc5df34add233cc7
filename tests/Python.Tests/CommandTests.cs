using System.Text;
using Driver;

namespace Python.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void A_folder_is_searched_and_only_errors_fail()
    {
        Write("a.py", "import os\n"u8);
        Write("notes.txt", "not Python"u8);
        Assert.Equal((0, "a.py(1,8): warning: 'os' is imported but never used.\n"), Check(""));

        Write("sub/b.py", "x = 1\ny = = 2\n"u8);
        Assert.Equal((1, "sub/b.py(2,5): error: Expected value, but found '='.\nc.py: error: There is no such file or folder.\n"), Check("sub", "c.py"));
    }

    [Fact]
    public void A_mark_or_a_coding_line_gives_the_encoding()
    {
        Write("marked.py", "\uFEFFé = 1"u8);
        Write("latin.py", Encoding.Latin1.GetBytes("#!/bin/python\n# -*- coding: latin-1 -*-\né = 1"));
        Write("koi.py", [.. "# coding=koi8_r\n"u8, 0xD6]);
        Write("late.py", Encoding.Latin1.GetBytes("x = 1\n# coding: latin-1\né = 1"));
        Write("odd.py", "# coding: martian"u8);
        Write("both.py", "\uFEFF# coding: latin-1"u8);
        const string Expected = """
            both.py(1,1): error: The file has the byte-order mark of UTF-8, but declares the encoding 'latin-1'.
            koi.py(2,1): warning: 'ж' is not defined.
            late.py(1,1): error: The file is not valid utf-8. Declare its encoding: # coding: NAME
            odd.py(1,1): error: The encoding 'martian' is unknown.

            """;
        Assert.Equal((1, Expected), Check(""));
    }

    [Fact]
    public void Progress_shows_on_a_terminal_and_is_wiped()
    {
        Write("a.py", "pass"u8);
        Write("b.py", "pass"u8);
        using var error = new StringWriter();
        new Cli(new StandardStreams(Stream.Null, TextWriter.Null, error), isTerminal: true).Invoke("check", folder.FullName);
        Assert.Equal($"\rChecked 1 of 2 files\rChecked 2 of 2 files\r{new string(' ', 20)}\r", error.ToString());
    }

    private void Write(string name, ReadOnlySpan<byte> content)
    {
        var path = Path.Combine(folder.FullName, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
    }

    private (int Status, string Error) Check(params string[] names)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var cli = new Cli(new StandardStreams(Stream.Null, TextWriter.Null, error), isTerminal: false);
        var status = cli.Invoke(["check", .. names.Select(name => Path.Combine(folder.FullName, name))]);
        return (status, error.ToString().Replace(folder.FullName + Path.DirectorySeparatorChar, "").Replace('\\', '/'));
    }
}
