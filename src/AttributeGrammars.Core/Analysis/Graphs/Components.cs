namespace AttributeGrammars.Core.Analysis;

/// <summary>The strongly connected components of a graph, by Tarjan's algorithm, numbered so that inputs come first.</summary>
internal sealed class Components
{
    private const int Open = -1;

    private readonly bool[] isOnCycle;

    public Components(int[][] inputs)
    {
        var count = inputs.Length;
        (Numbers, Order, isOnCycle) = (new int[count], new int[count], new bool[count]);
        var (entered, lowest, nextInput) = (new int[count], new int[count], new int[count]);
        var (path, open) = (new Stack<int>(), new Stack<int>());
        var (clock, closed) = (0, 0);
        for (var root = 0; root < count; root++)
        {
            if (entered[root] == 0)
            {
                Enter(root);
            }

            while (path.Count > 0)
            {
                var vertex = path.Peek();
                if (nextInput[vertex] == inputs[vertex].Length)
                {
                    Leave(path.Pop());
                    continue;
                }

                var input = inputs[vertex][nextInput[vertex]];
                if (entered[input] == 0)
                {
                    Enter(input);
                    continue;
                }

                nextInput[vertex]++;
                if (Numbers[input] == Open)
                {
                    lowest[vertex] = Math.Min(lowest[vertex], lowest[input]);
                    HasCycle = isOnCycle[vertex] = true;
                }
            }
        }

        void Enter(int vertex)
        {
            entered[vertex] = lowest[vertex] = ++clock;
            Numbers[vertex] = Open;
            path.Push(vertex);
            open.Push(vertex);
        }

        void Leave(int vertex)
        {
            if (lowest[vertex] == entered[vertex])
            {
                while (Numbers[vertex] == Open)
                {
                    Numbers[open.Peek()] = Count;
                    Order[closed++] = open.Pop();
                }

                Count++;
            }
        }
    }

    public int Count { get; private set; }

    /// <summary>Each vertex's component.</summary>
    public int[] Numbers { get; }

    /// <summary>The vertices by component. Without a cycle, it is a topological order.</summary>
    public int[] Order { get; }

    public bool HasCycle { get; }

    public bool IsOnCycle(int vertex) => isOnCycle[vertex];
}
