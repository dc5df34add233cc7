using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A generated parser's states, unpacked for speed. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParserTable
{
    /// <summary>Marks a move to a state that could only reduce. The rest of the action is the rule.</summary>
    public const int MoveAndReduce = 1 << 30;

    /// <summary>The bits of an action that hold its rule.</summary>
    public const int RuleBits = MoveAndReduce - 1;

    /// <summary>
    /// Unpacks the states. An action is 0 for an error, the next state if positive, or the complement of a rule to reduce by.
    /// </summary>
    /// <param name="symbolCount">How many terminals and nonterminals there are.</param>
    /// <param name="rules">For each rule: its left side, and its length. Rule 0 accepts.</param>
    /// <param name="states">
    /// For each state:
    /// the converter of the token that leads to it or 0, its default action, a count, and as many pairs of symbol and action.
    /// </param>
    public ParserTable(int symbolCount, int[] rules, int[] states)
    {
        Rules = [.. Enumerable.Range(0, rules.Length / 2).Select(rule => (rules[2 * rule], rules[(2 * rule) + 1]))];
        Entered = [.. Enumerable.Range(0, symbolCount).Select(_ => new HashSet<int>())];
        List<int> onlyAction = [];
        for (var i = 0; i < states.Length;)
        {
            Converters.Add(states[i]);
            onlyAction.Add(states[i + 2] == 0 ? states[i + 1] : 0);
            var row = Enumerable.Repeat(states[i + 1], symbolCount).ToArray();
            var end = i + 3 + (2 * states[i + 2]);
            for (i += 3; i < end; i += 2)
            {
                row[states[i]] = states[i + 1];
                if (states[i + 1] > 0)
                {
                    Entered[states[i]].Add(states[i + 1]);
                }
            }

            States.Add(row);
        }

        Actions =
        [
            .. States.SelectMany(row => row).Select(action =>
                action < 0 ? int.MinValue | ~action
                : action > 0 && onlyAction[action] < 0 ? MoveAndReduce | ~onlyAction[action]
                : action * symbolCount),
        ];
    }

    internal (int Left, int Length)[] Rules { get; }

    /// <summary>By state and symbol, the action as the constructor got it.</summary>
    internal List<int[]> States { get; } = [];

    internal List<int> Converters { get; } = [];

    /// <summary>By symbol, the states that it can lead to.</summary>
    internal HashSet<int>[] Entered { get; }

    /// <summary>All rows in one array. A move holds the index of the next row; a reduction is negative.</summary>
    internal int[] Actions { get; }
}
