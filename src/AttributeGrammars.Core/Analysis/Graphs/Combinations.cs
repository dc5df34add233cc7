namespace AttributeGrammars.Core.Analysis;

internal static class Combinations
{
    /// <summary>Every way to take one item of each list. The array that it yields is reused.</summary>
    public static IEnumerable<T[]> Of<T>(IReadOnlyList<IReadOnlyList<T>> choices)
    {
        if (choices.Any(choice => choice.Count == 0))
        {
            yield break;
        }

        var digits = new int[choices.Count];
        T[] chosen = [.. choices.Select(choice => choice[0])];
        int turning;
        do
        {
            yield return chosen;
            for (turning = choices.Count - 1; turning >= 0; turning--)
            {
                digits[turning] = (digits[turning] + 1) % choices[turning].Count;
                chosen[turning] = choices[turning][digits[turning]];
                if (digits[turning] != 0)
                {
                    break;
                }
            }
        }
        while (turning >= 0);
    }
}
