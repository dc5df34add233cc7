namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Work that the text pays for, character by character. That keeps the time linear, and since it counts steps,
/// the same text always gives the same result.
/// </summary>
/// <param name="perCharacter">The steps that each character adds.</param>
/// <param name="most">How many there are at the start, and can be saved up. So a document soon forgets what an edit has cost.</param>
internal sealed class StepBudget(int perCharacter, long most)
{
    private readonly long most = most;
    private int paidUpTo;

    public long Left { get; set; } = most;

    public bool IsSpent => Left <= 0;

    public void Reach(int position)
    {
        if (position > paidUpTo)
        {
            Left = Math.Min(Left + ((long)(position - paidUpTo) * perCharacter), most);
            paidUpTo = position;
        }
    }

    /// <summary>What holds at an index that the parser has reached, in a form that is the same wherever that is.</summary>
    public Savings SavingsAt(int position)
    {
        Reach(position);
        return new(Left, paidUpTo - position);
    }

    public void Restore(Savings savings, int position) => (Left, paidUpTo) = (savings.Left, position + savings.PaidAhead);
}

/// <param name="Left">The steps that a budget has.</param>
/// <param name="PaidAhead">How many of the characters to come have added theirs already.</param>
internal readonly record struct Savings(long Left, int PaidAhead);
