namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Work that the text pays for, character by character. That keeps the time linear, and since it counts steps,
/// the same text always gives the same result.
/// </summary>
/// <param name="initial">The steps that there are at the start.</param>
/// <param name="perCharacter">The steps that each character adds.</param>
/// <param name="most">How many can be saved up.</param>
internal sealed class StepBudget(long initial, int perCharacter, long most)
{
    private int paidUpTo;

    public long Left { get; set; } = initial;

    public bool IsSpent => Left <= 0;

    public void Reach(int position)
    {
        if (position > paidUpTo)
        {
            Left = Math.Min(Left + ((long)(position - paidUpTo) * perCharacter), most);
            paidUpTo = position;
        }
    }
}
