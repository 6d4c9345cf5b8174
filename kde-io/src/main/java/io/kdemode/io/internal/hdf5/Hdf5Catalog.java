package io.kdemode.io.internal.hdf5;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.LinkMessage.LinkType;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;

/** Lists the data sets of a file by their paths. Links to other files, and soft links, are listed but never followed. */
final class Hdf5Catalog {
    private static final int MAX_DEPTH = 64;
    private static final int SOFT_LINK_ENTRY = 2;

    private final Hdf5Storage storage;
    private final Map<String, Item> items = new LinkedHashMap<>();
    private final LongHashSet visited = new LongHashSet();

    /**
     * A data set, or something that may be one but cannot be read.
     *
     * @param refusal why there is no header, as the end of a sentence
     * @param table whether it has, or may have, several axes
     */
    record Item(@Nullable ObjectHeader header, String refusal, boolean table) {}

    private Hdf5Catalog(Hdf5Storage storage) {
        this.storage = storage;
    }

    static Map<String, Item> of(Hdf5Storage storage) {
        Hdf5Catalog catalog = new Hdf5Catalog(storage);
        long root = storage.getSuperblock() instanceof Superblock.SuperblockV0V1 old
                ? new SymbolTableEntry(storage, old.getRootGroupSymbolTableAddress()).getObjectHeaderAddress()
                : ((Superblock.SuperblockV2V3) storage.getSuperblock()).getRootGroupObjectHeaderAddress();
        catalog.addGroup(ObjectHeader.readObjectHeader(storage, root), "", 0);
        return catalog.items;
    }

    private void addGroup(ObjectHeader group, String prefix, int depth) {
        if (!visited.add(group.getAddress()) || depth > MAX_DEPTH) {
            return;
        }
        if (group.hasMessageOfType(SymbolTableMessage.class)) {
            SymbolTableMessage table = group.getMessageOfType(SymbolTableMessage.class);
            ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
            for (long node :
                    BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
                    LinkType type = entry.getCacheType() == SOFT_LINK_ENTRY ? LinkType.SOFT : LinkType.HARD;
                    add(
                            prefix + Utils.readUntilNull(names.position(entry.getLinkNameOffset())),
                            type,
                            entry.getObjectHeaderAddress(),
                            depth);
                }
            }
        } else if (group.hasMessageOfType(LinkInfoMessage.class)) {
            for (LinkMessage link : links(group)) {
                add(
                        prefix + link.getLinkName(),
                        link.getLinkType(),
                        link.getLinkType() == LinkType.HARD ? link.getHardLinkAddress() : -1,
                        depth);
            }
        }
    }

    /** A small group keeps its links in its header, and a large one in a heap. */
    private List<LinkMessage> links(ObjectHeader group) {
        LinkInfoMessage info = group.getMessageOfType(LinkInfoMessage.class);
        if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
            return group.getMessagesOfType(LinkMessage.class);
        }
        FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
        return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                .getRecords().stream()
                        .map(name -> LinkMessage.fromBuffer(heap.getId(name.getId()), storage.getSuperblock()))
                        .toList();
    }

    private void add(String path, LinkType type, long address, int depth) {
        if (type != LinkType.HARD) {
            boolean external = type == LinkType.EXTERNAL;
            items.put(
                    path,
                    new Item(
                            null,
                            external
                                    ? "is a link to another file, which is never opened; name that file"
                                    : "is a soft link; name its target",
                            external));
            return;
        }
        ObjectHeader header;
        try {
            header = Hdf5ObjectHeaders.read(storage, address);
        } catch (HdfException e) {
            if (!(e.getCause() instanceof UnsupportedHdfException)) {
                throw e;
            }
            items.put(
                    path,
                    new Item(
                            null,
                            "is virtual, is stored in other files, or uses another feature that is not read; copy it to a plain data set",
                            true));
            return;
        }
        if (header.hasMessageOfType(DataSpaceMessage.class)) {
            items.put(
                    path,
                    new Item(
                            header,
                            "",
                            header.getMessageOfType(DataSpaceMessage.class)
                                            .getDataSpace()
                                            .getDimensionsAsLong()
                                            .length
                                    > 1));
        } else {
            addGroup(header, path + "/", depth + 1);
        }
    }
}
