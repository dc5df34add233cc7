using System.Text;

namespace AttributeGrammars;

/// <summary>
/// Writes the start of a value's <c>ToString</c>, at the cost of that start. A record's own prints all that it holds, and copies
/// the text at each level.
/// </summary>
internal sealed class TextPrefix
{
    private readonly StringBuilder text = new();
    private int room;

    private TextPrefix(int length) => room = length;

    /// <summary>The whole text or, if that has more than <paramref name="most"/> characters, a start of it that has more too.</summary>
    public static string? Of(object value, int most)
    {
        if (value is not StringBuilder && PrintedForm.Of(value.GetType()) is null)
        {
            return value.ToString();
        }

        var prefix = new TextPrefix(most + 1);
        prefix.WriteValue(value);

        // A short text costs little, and the value's own is right even where trimming has hidden members from reflection.
        return prefix.room == 0 ? prefix.text.ToString() : value.ToString();
    }

    /// <summary>Each level takes some room before it goes deeper, so a cycle ends too.</summary>
    private void WriteValue(object? value)
    {
        if (value is StringBuilder builder)
        {
            Write(builder.ToString(0, Math.Min(builder.Length, room)));
        }
        else if (value is not null && PrintedForm.Of(value.GetType()) is { } form)
        {
            Write(form.Opening);
            WriteParts(value, form);
            Write(form.Closing);
        }
        else
        {
            Write(value?.ToString() ?? "");
        }
    }

    private void WriteParts(object holder, PrintedForm form)
    {
        for (var i = 0; i < form.Parts.Count && room > 0; i++)
        {
            var part = form.Parts[i];
            Write(i == 0 ? "" : ", ");
            Write(part.Label);
            var value = room > 0 ? part.ValueIn(holder) : null;
            if (part.IsInLine && value is not null && PrintedForm.Of(value.GetType()) is { } rest)
            {
                WriteParts(value, rest);
            }
            else
            {
                WriteValue(value);
            }
        }
    }

    private void Write(string piece)
    {
        var length = Math.Min(piece.Length, room);
        text.Append(piece, 0, length);
        room -= length;
    }
}
