namespace Python;

/// <summary>A line on a terminal that counts the files, and makes way for what is printed.</summary>
internal sealed class Progress(TextWriter error, int total, bool isShown)
{
    private int width;

    public void Show(int done)
    {
        if (isShown && total > 1)
        {
            var line = $"Checked {done} of {total} files";
            error.Write($"\r{line}");
            width = line.Length;
        }
    }

    public void Hide()
    {
        if (width > 0)
        {
            error.Write($"\r{new string(' ', width)}\r");
            width = 0;
        }
    }
}
