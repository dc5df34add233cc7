namespace AttributeGrammars.CompilerServices;

/// <summary>Reads a generated array of numbers from left to right.</summary>
internal sealed class NumberReader(int[] numbers)
{
    private int index;

    public bool HasMore => index < numbers.Length;

    public int Next() => numbers[index++];

    /// <summary>A count, and as many numbers.</summary>
    public int[] List()
    {
        var list = new int[Next()];
        Array.Copy(numbers, index, list, 0, list.Length);
        index += list.Length;
        return list;
    }

    /// <summary>All the rest, as lists.</summary>
    public int[][] Lists()
    {
        List<int[]> lists = [];
        while (HasMore)
        {
            lists.Add(List());
        }

        return [.. lists];
    }
}
