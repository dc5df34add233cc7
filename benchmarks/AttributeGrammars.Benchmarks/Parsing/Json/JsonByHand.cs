using System.Globalization;

namespace Benchmarks.Parsing;

/// <summary>Recursive descent straight on the characters.</summary>
internal sealed class JsonByHand(string text)
{
    private int position;

    public Json Parse()
    {
        var value = Value();
        return Peek() == '\0' && position == text.Length ? value : throw Error();
    }

    private Json Value() => Peek() switch
    {
        '{' => Object(),
        '[' => Array(),
        '"' => new JsonString(String()),
        't' => Word("true", new JsonBoolean(true)),
        'f' => Word("false", new JsonBoolean(false)),
        'n' => Word("null", new JsonNull()),
        _ => new JsonNumber(Number()),
    };

    private JsonObject Object()
    {
        position++;
        List<JsonMember> members = [];
        while (!Take('}'))
        {
            var name = (members.Count == 0 || Take(',')) && Peek() == '"' ? String() : throw Error();
            members.Add(new JsonMember(name, Take(':') ? Value() : throw Error()));
        }

        return new JsonObject(members);
    }

    private JsonArray Array()
    {
        position++;
        List<Json> items = [];
        while (!Take(']'))
        {
            items.Add(items.Count == 0 || Take(',') ? Value() : throw Error());
        }

        return new JsonArray(items);
    }

    private string String()
    {
        var (start, i) = (position, position + 1);
        while (i < text.Length && text[i] is not '"' and >= ' ')
        {
            i += text[i] == '\\' ? 2 : 1;
        }

        position = i < text.Length && text[i] == '"' ? i + 1 : throw Error();
        return Json.Unquote(text.AsSpan(start, position - start));
    }

    private double Number()
    {
        var (start, i) = (position, position);
        while (i < text.Length && text[i] is (>= '0' and <= '9') or '-' or '+' or '.' or 'e' or 'E')
        {
            i++;
        }

        position = i;
        return double.Parse(text.AsSpan(start, i - start), NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private Json Word(string word, Json value)
    {
        position += text.AsSpan(position).StartsWith(word) ? word.Length : throw Error();
        return value;
    }

    private bool Take(char expected)
    {
        var found = Peek() == expected;
        position += found ? 1 : 0;
        return found;
    }

    private char Peek()
    {
        var i = position;
        while (i < text.Length && text[i] is ' ' or '\t' or '\r' or '\n')
        {
            i++;
        }

        position = i;
        return i < text.Length ? text[i] : '\0';
    }

    private FormatException Error() => new($"Bad JSON at {position}.");
}
