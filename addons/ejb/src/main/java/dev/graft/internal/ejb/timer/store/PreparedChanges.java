package dev.graft.internal.ejb.timer.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import javax.transaction.xa.Xid;

/**
 * The changes of one transaction, as they wait in a file to be made.
 *
 * @param branch the transaction
 * @param changes what it has done
 */
record PreparedChanges(Branch branch, List<Change> changes) {
    byte[] toBytes() {
        return TimerFormat.sealed(out -> {
            out.writeInt(branch.format());
            out.writeUTF(branch.global());
            out.writeUTF(branch.qualifier());
            out.writeInt(changes.size());
            for (Change change : changes) {
                TimerData timer = change.timer();
                out.writeUTF(change.id());
                out.writeBoolean(change.creates());
                TimerFormat.writeBytes(timer == null ? new byte[0] : TimerFormat.write(timer), out);
            }
        });
    }

    static PreparedChanges of(byte[] bytes) throws IOException {
        DataInput in = TimerFormat.open(bytes);
        Branch branch = new Branch(in.readInt(), in.readUTF(), in.readUTF());
        List<Change> changes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            String id = in.readUTF();
            boolean creates = in.readBoolean();
            byte[] timer = TimerFormat.readBytes(in);
            changes.add(new Change(id, timer.length == 0 ? null : TimerFormat.read(timer), creates));
        }
        return new PreparedChanges(branch, changes);
    }

    /** The id of a transaction's branch, with its bytes in hexadecimal. */
    record Branch(int format, String global, String qualifier) implements Xid {
        static Branch of(Xid id) {
            return new Branch(
                    id.getFormatId(),
                    HexFormat.of().formatHex(id.getGlobalTransactionId()),
                    HexFormat.of().formatHex(id.getBranchQualifier()));
        }

        String fileName() {
            return UUID.nameUUIDFromBytes((format + " " + global + " " + qualifier).getBytes(UTF_8))
                    .toString();
        }

        @Override
        public int getFormatId() {
            return format;
        }

        @Override
        public byte[] getGlobalTransactionId() {
            return HexFormat.of().parseHex(global);
        }

        @Override
        public byte[] getBranchQualifier() {
            return HexFormat.of().parseHex(qualifier);
        }
    }
}
