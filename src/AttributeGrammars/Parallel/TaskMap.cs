using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Which task evaluates each part of one node. The maps form a tree of their own, so nodes need no field.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TaskMap
{
    private readonly RegionMap map;

    internal TaskMap(RegionMap map, TaskMap? parent, IScheduledNode? node, int firstPart, int partCount, int childCount)
    {
        (this.map, Parent, Node, FirstPart, PartCount) = (map, parent, node, firstPart, partCount);
        Children = childCount == 0 ? [] : new TaskMap[childCount];
    }

    internal TaskMap? Parent { get; }

    /// <summary>Null for the map of a list.</summary>
    internal IScheduledNode? Node { get; }

    internal int FirstPart { get; }

    internal int PartCount { get; }

    internal TaskMap[] Children { get; }

    /// <summary>A bit for each task that has work here or below.</summary>
    internal ulong Tasks { get; set; }

    /// <summary>The map of a child, of a list, or of a list's element.</summary>
    public TaskMap this[int child] => Children[child];

    /// <summary>Whether the walk is to evaluate this part of the node.</summary>
    public bool Owns(Walk walk, int part) => map.TaskOf[FirstPart + part] == walk.TaskNumber;

    /// <summary>Whether the walk has anything to do in this subtree.</summary>
    public bool HasWorkFor(Walk walk) => ((Tasks >> walk.TaskNumber) & 1) != 0;
}
