#include <sampling/mpi.h>
#include <stdlib.h>

/* MPI counts in int, so a longer exchange goes in windows of this many bytes. */
static const uint64_t kWindow = (uint64_t)1 << 30;

typedef struct {
  MPI_Comm communicator;
  int layout[]; /* a count for each rank, and then an offset for each */
} transport;

static int is_running(void) {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started && !ended;
}

/* Where a position in the whole exchange falls in the window that begins at `first`. */
static int in_window(uint64_t position, uint64_t first) {
  if (position < first) return 0;
  return (int)(position - first < kWindow ? position - first : kWindow);
}

static int exchange(size_t members, const uint64_t* sizes, uint8_t* bytes, void* user) {
  transport* link = user;
  if (!is_running()) return MPI_ERR_COMM;
  int* counts = link->layout;
  int* offsets = link->layout + members;
  uint64_t first = 0;
  uint64_t end = 0;
  int code = MPI_SUCCESS;
  do {
    end = 0;
    for (size_t rank = 0; rank < members; ++rank) {
      offsets[rank] = in_window(end, first);
      end += sizes[rank];
      counts[rank] = in_window(end, first) - offsets[rank];
    }
    code = MPI_Allgatherv(MPI_IN_PLACE, 0, MPI_BYTE, bytes + first, counts, offsets, MPI_BYTE, link->communicator);
    first += kWindow;
  } while (code == MPI_SUCCESS && first < end);
  return code;
}

static void release(void* user) {
  transport* link = user;
  if (link->communicator != MPI_COMM_NULL && is_running()) MPI_Comm_free(&link->communicator);
  free(link);
}

/* This rank's part, which sends nothing. */
static sampling_status prepare(MPI_Comm communicator, transport** link, sampling_team** out, sampling_error** err) {
  if (!out) return sampling_error_set(SAMPLING_INVALID_ARGUMENT, "out is NULL.", err);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(communicator, &rank);
  MPI_Comm_size(communicator, &ranks);
  *link = malloc(sizeof **link + 2 * (size_t)ranks * sizeof(int));
  if (!*link) return sampling_error_set(SAMPLING_OUT_OF_MEMORY, "Out of memory.", err);
  (*link)->communicator = MPI_COMM_NULL;
  sampling_status status = sampling_team_new((size_t)rank, (size_t)ranks, exchange, release, *link, out, err);
  if (status != SAMPLING_OK) {
    free(*link);
    return status;
  }
  int level = MPI_THREAD_SINGLE;
  MPI_Query_thread(&level);
  if (level >= MPI_THREAD_FUNNELED) return SAMPLING_OK;
  status = sampling_team_forbid_threads(
      *out, "MPI is at the level MPI_THREAD_SINGLE, so start it by MPI_Init_thread with MPI_THREAD_FUNNELED", err);
  if (status != SAMPLING_OK) {
    sampling_team_free(*out);
    *out = NULL;
  }
  return status;
}

sampling_status sampling_mpi_team_new(MPI_Comm communicator, sampling_team** out, sampling_error** err) {
  if (out) *out = NULL;
  if (!is_running()) return sampling_error_set(SAMPLING_INVALID_STATE, "MPI is not running. Call MPI_Init first.", err);
  int between_groups = 0;
  if (communicator != MPI_COMM_NULL) MPI_Comm_test_inter(communicator, &between_groups);
  if (communicator == MPI_COMM_NULL || between_groups) {
    return sampling_error_set(SAMPLING_INVALID_ARGUMENT,
                              "communicator is null or joins two groups; it must be an intracommunicator.", err);
  }

  transport* link = NULL;
  const sampling_status own = prepare(communicator, &link, out, err);
  sampling_status worst = own;
  int code = MPI_Allreduce(MPI_IN_PLACE, &worst, 1, MPI_INT32_T, MPI_MAX, communicator);
  if (own != SAMPLING_OK || !link || !out) return own;
  if (code == MPI_SUCCESS && worst == SAMPLING_OK) {
    code = MPI_Comm_dup(communicator, &link->communicator);
    if (code != MPI_SUCCESS) link->communicator = MPI_COMM_NULL;
    if (code == MPI_SUCCESS) code = MPI_Comm_set_errhandler(link->communicator, MPI_ERRORS_RETURN);
    if (code == MPI_SUCCESS) return SAMPLING_OK;
  }
  sampling_team_free(*out);
  *out = NULL;
  return code == MPI_SUCCESS
             ? sampling_error_set(worst, "Another rank could not join the team.", err)
             : sampling_error_set(SAMPLING_IO_FAILURE, "MPI could not duplicate the communicator.", err);
}
